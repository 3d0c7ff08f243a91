#include "occ_spatch/fill/removal/edit.hpp"

#include <algorithm>

#include <BRepCheck_Analyzer.hxx>
#include <BRepTools_ReShape.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <Standard_Failure.hxx>
#include <TopExp.hxx>

#include "occ_spatch/topology/history.hpp"

namespace occ_spatch {

Edit Replaced(const TopoDS_Shape& shape, const std::vector<Replacement>& replacements) {
  BRepTools_ReShape reshape;
  Edit edit;
  for (const auto& [faces, by] : replacements) {
    for (const TopoDS_Face& face : faces) {
      if (!by.IsNull()) edit.history->AddModified(face, by);
      if (!by.IsNull() && face.IsSame(faces.front())) {
        reshape.Replace(face, by);
      } else {
        reshape.Remove(face);
      }
    }
  }
  edit.shape = reshape.Apply(shape, TopAbs_FACE);
  CompleteHistory(shape, edit);
  return edit;
}

Edit WithEdgesJoined(const TopoDS_Shape& shape, const ShapeIndex& vertices) {
  if (vertices.IsEmpty()) return {shape};
  try {
    ShapeUpgrade_UnifySameDomain unifier(shape, /*edges*/ true, /*faces*/ false);
    for (const TopoDS_Shape& vertex : PartsOf(shape, TopAbs_VERTEX)) {
      if (!vertices.Contains(vertex)) unifier.KeepShape(vertex);
    }
    unifier.Build();
    if (!AreNewFacesValid(shape, unifier.Shape())) return {shape};
    Edit edit{unifier.Shape(), unifier.History()};
    CompleteHistory(shape, edit);
    return edit;
  } catch (const Standard_Failure&) {
    return {shape};
  }
}

bool AreNewFacesValid(const TopoDS_Shape& before, const TopoDS_Shape& after) {
  ShapeIndex old;
  TopExp::MapShapes(before, TopAbs_FACE, old);
  const std::vector<TopoDS_Face> faces = FacesOf(after);
  return std::all_of(faces.begin(), faces.end(), [&](const TopoDS_Face& face) {
    return old.Contains(face) || BRepCheck_Analyzer(face).IsValid();
  });
}

void CompleteHistory(const TopoDS_Shape& before, Edit& edit) {
  ShapeIndex parts;
  if (!edit.shape.IsNull()) TopExp::MapShapes(edit.shape, parts);
  for (const TopAbs_ShapeEnum type : {TopAbs_VERTEX, TopAbs_EDGE, TopAbs_FACE}) {
    for (const TopoDS_Shape& part : PartsOf(before, type)) {
      if (!parts.Contains(part)) Record(*edit.history, part, {});
    }
  }
  for (const TopoDS_Shape& solid : PartsOf(before, TopAbs_SOLID)) {
    if (parts.Contains(solid)) continue;
    Record(*edit.history, solid,
           parts.IsEmpty() ? std::vector<TopoDS_Shape>()
                           : ImagesOfContainer(*edit.history, solid, edit.shape));
  }
}

}  // namespace occ_spatch
