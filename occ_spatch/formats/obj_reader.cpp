#include <utility>

#include "occ_spatch/construct/cage.hpp"
#include "occ_spatch/formats/obj_contents.hpp"
#include "occ_spatch/formats/readers.hpp"

namespace occ_spatch {

PatchModel ReadObj(Scanner& scanner, const std::optional<std::filesystem::path>& folder) {
  ObjContents contents = ReadObjContents(scanner, ObjTags::Noted);
  CagePatches made;
  try {
    made = PatchesOfCage(contents.cage.polygons);
  } catch (const CageError& error) {
    scanner.FailAt(contents.face_lines[error.Face()], error.what());
  }
  if (made.open) contents.notes.merge(contents.border_notes);
  ObjLooks looks = LooksOf(contents, folder);
  PatchModel model{{std::move(made.patches), contents.LocatedNotes(scanner, made.notes)},
                   std::move(looks.looks),
                   {}};
  for (const int face : made.faces) model.look_of_patch.push_back(looks.of_face[face]);
  return model;
}

}  // namespace occ_spatch
