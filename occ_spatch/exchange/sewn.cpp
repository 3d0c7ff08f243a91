#include "occ_spatch/exchange/sewn.hpp"

#include <BRepBuilderAPI_Copy.hxx>
#include <TopoDS.hxx>

#include "occ_spatch/fill/workpiece.hpp"
#include "occ_spatch/topology/sewing.hpp"

namespace occ_spatch {

TopoDS_Shape SewnCopy(const TopoDS_Shape& shape) {
  return Workpiece(shape, FillOptions()).Assemble();
}

std::vector<int> SewnPieces(const std::vector<TopoDS_Face>& faces) {
  std::vector<TopoDS_Face> copies;
  copies.reserve(faces.size());
  for (const TopoDS_Face& face : faces)
    copies.push_back(TopoDS::Face(BRepBuilderAPI_Copy(face, /*geometry*/ false).Shape()));
  BRepTools_History unused;
  SewLooseFaces(copies, unused);
  return OrientFaces(copies).of_face;
}

}  // namespace occ_spatch
