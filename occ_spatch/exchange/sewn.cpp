#include "occ_spatch/exchange/sewn.hpp"

#include <BRepBuilderAPI_Copy.hxx>
#include <TopoDS.hxx>

#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/topology/sewn_model.hpp"

namespace occ_spatch {

TopoDS_Shape SewnCopy(const TopoDS_Shape& shape) {
  SewnModel model(shape, std::nullopt);
  const Bodies bodies = model.Assemble({}, false);
  std::vector<TopoDS_Shape> members = bodies.closed;
  members.insert(members.end(), bodies.open.begin(), bodies.open.end());
  return MakeCompound(members);
}

std::vector<int> SewnPieces(const std::vector<TopoDS_Face>& faces) {
  std::vector<TopoDS_Face> copies;
  copies.reserve(faces.size());
  for (const TopoDS_Face& face : faces)
    copies.push_back(TopoDS::Face(BRepBuilderAPI_Copy(face, /*geometry*/ false).Shape()));
  BRepTools_History unused;
  std::vector<int> pieces = SewFaces(copies, {}, unused).places;
  const Pieces sewn = OrientFaces(copies);
  for (int& piece : pieces) piece = piece < 0 ? 0 : sewn.of_face[piece];
  return pieces;
}

}  // namespace occ_spatch
