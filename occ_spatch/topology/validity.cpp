#include "occ_spatch/topology/validity.hpp"

#include <cmath>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Shape.hxx>
#include <TopoDS_Vertex.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/topology/history.hpp"

namespace occ_spatch {
namespace {

// ShapeFix may take the wrong side of a bad wire, which shows in the area.
constexpr double kMendedAreaShare = 0.01;

double AreaOf(const TopoDS_Shape& shape) {
  double area = 0;
  for (const TopoDS_Face& face : FacesOf(shape)) {
    GProp_GProps properties;
    BRepGProp::SurfaceProperties(face, properties);
    area += std::abs(properties.Mass());
  }
  return area;
}

gp_Pnt CornerOf(const TopoDS_Shape& shape) {
  const TopExp_Explorer vertex(shape, TopAbs_VERTEX);
  return vertex.More() ? BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())) : gp_Pnt();
}

}  // namespace

std::optional<Flaws> FlawsOf(const TopoDS_Shape& solid) {
  const BRepCheck_Analyzer analyzer(solid);
  if (analyzer.IsValid()) return std::nullopt;
  Flaws flaws{0, CornerOf(solid)};
  for (const TopoDS_Face& face : FacesOf(solid)) {
    if (!analyzer.IsValid(face) && flaws.faces++ == 0) flaws.place = CornerOf(face);
  }
  return flaws;
}

TopoDS_Shape Mended(const TopoDS_Shape& solid, BRepTools_History& step) try {
  // ShapeFix changes edges and their curves in place.
  BRepBuilderAPI_Copy copier(solid);
  ShapeFix_Shape fix(copier.Shape());
  fix.Perform();
  const std::vector<TopoDS_Shape> solids = PartsOf(fix.Shape(), TopAbs_SOLID);
  if (solids.size() != 1 || !PartsOf(fix.Shape(), TopAbs_FACE, TopAbs_SOLID).empty()) return {};
  for (const TopoDS_Shape& shell : PartsOf(solids.front(), TopAbs_SHELL)) {
    if (!BRep_Tool::IsClosed(shell)) return {};
  }
  if (FlawsOf(solids.front()) ||
      std::abs(AreaOf(solids.front()) / AreaOf(solid) - 1) > kMendedAreaShare)
    return {};
  for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX}) {
    for (const TopoDS_Shape& part : PartsOf(solid, type))
      Record(step, part, PartsOf(fix.Context()->Apply(copier.ModifiedShape(part)), type));
  }
  return solids.front();
} catch (const Standard_Failure&) {
  return {};
}

}  // namespace occ_spatch
