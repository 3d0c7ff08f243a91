#pragma once

#include <map>
#include <string>
#include <vector>

#include "occ_spatch/construct/named_mesh.hpp"
#include "occ_spatch/formats/scanner.hpp"
#include "occ_spatch/subdivision.hpp"

namespace occ_spatch {

/// The statements `o`, `g` and `usemtl` that hold from a face on.
struct ObjSection {
  int first_face = 0;
  int line = 0;  ///< Of the last `usemtl`.
  std::string object;
  std::string group;
  std::string material;
};

/// What an `.obj` file says.
struct ObjContents {
  SubdivisionCage cage;
  bool keep_corners = false;
  std::vector<int> face_lines;
  std::vector<int> crease_lines;
  std::vector<int> corner_lines;
  std::vector<int> hole_lines;
  std::vector<ObjSection> sections{1};
  std::map<std::string, int> libraries;  ///< What follows each `mtllib`, with its line.
  /// Each note with the first line that calls for it.
  std::map<std::string, int> notes;
  std::map<std::string, int> border_notes;  ///< Those that only an open cage needs.

  /// The section that each face is in.
  std::vector<int> SectionsOfFaces() const;
  /// The line of the tag that a TagError names.
  int TagLine(int tag) const;
  /// `notes` and those on faces, each with its file and line, in the order of the file.
  std::vector<std::string> LocatedNotes(const Scanner& scanner,
                                        const std::vector<CageNote>& on_faces) const;
};

/// What becomes of OpenSubdiv's tags.
enum class ObjTags { Noted, Read };

/// Fails if there is no face.
ObjContents ReadObjContents(Scanner& scanner, ObjTags tags);

}  // namespace occ_spatch
