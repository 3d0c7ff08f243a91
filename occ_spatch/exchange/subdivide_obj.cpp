#include "occ_spatch/exchange/subdivide_obj.hpp"

#include <utility>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/files/file_kind.hpp"
#include "occ_spatch/files/units.hpp"
#include "occ_spatch/files/up_axis.hpp"
#include "occ_spatch/subd/limit_surface.hpp"

namespace occ_spatch {

SubdividedObj SubdivideObj(std::istream& in, const std::string& name,
                           const std::optional<std::filesystem::path>& folder,
                           SubdivisionOptions options, const ObjOptions& reading,
                           const Message_ProgressRange& range) {
  CheckOptions(options);
  Scanner scanner(in, name);
  ObjContents contents = ReadObjContents(scanner, ObjTags::Read);
  for (gp_Pnt& vertex : contents.cage.polygons.vertices)
    vertex = FactsOf(reading.unit).millimetres * Upright(vertex.XYZ(), reading.up);
  options.keep_corners = options.keep_corners || contents.keep_corners;

  LimitSurface limit;
  try {
    limit = LimitOf(contents.cage, ObjectsOfFaces(contents), options, range);
  } catch (const CageError& error) {
    scanner.FailAt(contents.face_lines[error.Face()], error.what());
  } catch (const TagError& error) {
    scanner.FailAt(contents.TagLine(error.Tag()), error.what());
  } catch (...) {
    WithContext(name, [] { throw; });
  }
  if (limit.report.free_edges > 0) contents.notes.merge(contents.border_notes);

  const ObjLooks looks = LooksOf(contents, folder);
  std::vector<TopoDS_Shape> pieces;
  std::vector<int> look_of_piece;
  for (const LimitPiece& piece : limit.pieces) {
    pieces.push_back(piece.shape);
    look_of_piece.push_back(looks.of_face[piece.face]);
  }
  SubdividedObj result{{}, limit.report, contents.LocatedNotes(scanner, limit.notes)};
  result.model = GatherBodies(std::move(pieces), look_of_piece, looks.looks, result.notes);
  return result;
}

SubdividedObj SubdivideObj(const std::filesystem::path& path, const SubdivisionOptions& options,
                           const ObjOptions& reading, const Message_ProgressRange& range) {
  std::ifstream in = OpenInput(path);
  if (PatchFormatOf(path) != PatchFormat::Obj)
    throw Error(ErrorCode::BadArgument, Shown(path) + ": a cage is read from an .obj file");
  return SubdivideObj(in, Shown(path), path.parent_path(), options, reading, range);
}

SubdividedFile SubdivideFile(const std::filesystem::path& path, const SubdivisionOptions& options,
                             const ObjOptions& reading, const Message_ProgressRange& range) {
  try {
    SubdividedObj made = SubdivideObj(path, options, reading, range);
    return {WithContext(Shown(path), [&] { return DocumentOf(made.model, Shown(path.stem())); }),
            made.report, std::move(made.notes)};
  } catch (const Cancelled&) {
    return {};
  }
}

}  // namespace occ_spatch
