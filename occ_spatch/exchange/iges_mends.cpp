#include "occ_spatch/exchange/iges_mends.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRep_Builder.hxx>
#include <BRep_CurveRepresentation.hxx>
#include <BRep_TEdge.hxx>
#include <Bnd_Box.hxx>
#include <Geom2dConvert.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <IGESData_BasicEditor.hxx>
#include <IGESData_Protocol.hxx>
#include <IGESGeom_BSplineCurve.hxx>
#include <IGESGeom_CompositeCurve.hxx>
#include <IGESGeom_CurveOnSurface.hxx>
#include <IGESGeom_Line.hxx>
#include <IGESSelect_WorkLibrary.hxx>
#include <IGESSolid_Face.hxx>
#include <IGESSolid_Loop.hxx>
#include <IGESSolid_Shell.hxx>
#include <TopoDS_Shell.hxx>

#include "occ_spatch/base/occt_version.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/exchange/entities.hpp"

namespace occ_spatch {
namespace {

// A smaller gap in a loop, as a share of the loop's size, is a tolerance and not a missing edge.
constexpr double kLeastLoopGap = 1e-3;

template <class Bezier, class Trimmed, class Convert, class Curve>
Handle(Curve) AsBSpline(const Handle(Curve) & curve) {
  const auto trimmed = Handle(Trimmed)::DownCast(curve);
  const auto bezier = Handle(Bezier)::DownCast(trimmed ? trimmed->BasisCurve() : curve);
  if (!bezier) return curve;
  return Convert::CurveToBSplineCurve(bezier);
}

std::optional<std::array<gp_Pnt, 2>> EndsOfIgesCurve(const Handle(IGESData_IGESEntity) & curve) {
  if (const auto line = Handle(IGESGeom_Line)::DownCast(curve))
    return std::array{line->TransformedStartPoint(), line->TransformedEndPoint()};
  if (const auto spline = Handle(IGESGeom_BSplineCurve)::DownCast(curve))
    return std::array{spline->TransformedPole(0), spline->TransformedPole(spline->UpperIndex())};
  return std::nullopt;
}

void CloseLoop(IGESGeom_CompositeCurve& loop, IGESData_IGESModel& model) {
  std::vector<std::array<gp_Pnt, 2>> ends;
  Bnd_Box box;
  for (int k = 1; k <= loop.NbCurves(); ++k) {
    const std::optional<std::array<gp_Pnt, 2>> own = EndsOfIgesCurve(loop.Curve(k));
    if (!own) return;
    ends.push_back(*own);
    for (const gp_Pnt& end : *own) box.Add(end);
  }
  std::vector<Handle(IGESData_IGESEntity)> curves;
  for (int k = 0; k < Size(ends); ++k) {
    curves.push_back(loop.Curve(k + 1));
    const gp_Pnt& from = ends[k][1];
    const gp_Pnt& to = ends[Wrap(k + 1, Size(ends))][0];
    if (from.Distance(to) <= kLeastLoopGap * std::sqrt(box.SquareExtent())) continue;
    const Handle(IGESGeom_Line) bridge = new IGESGeom_Line;
    bridge->Init(from.XYZ(), to.XYZ());
    model.AddEntity(bridge);
    curves.emplace_back(bridge);
  }
  const Handle(IgesEntityArray) array = new IgesEntityArray(1, Size(curves));
  for (int k = 0; k < Size(curves); ++k) array->SetValue(k + 1, curves[k]);
  loop.Init(array);
}

bool HasFreeEdge(const IGESSolid_Shell& shell) {
  std::set<std::pair<const void*, int>> odd;
  for (int f = 1; f <= shell.NbFaces(); ++f) {
    for (int l = 1; l <= shell.Face(f)->NbLoops(); ++l) {
      const Handle(IGESSolid_Loop) loop = shell.Face(f)->Loop(l);
      for (int e = 1; loop && e <= loop->NbEdges(); ++e) {
        const std::pair<const void*, int> edge(loop->Edge(e).get(), loop->ListIndex(e));
        const bool is_vertex = loop->EdgeType(e) == 1;
        if (!is_vertex && odd.erase(edge) == 0) odd.insert(edge);
      }
    }
  }
  return !odd.empty();
}

}  // namespace

TopoDS_Shape WithoutBezierCurves(const TopoDS_Shape& shape) {
  const auto in_space = AsBSpline<Geom_BezierCurve, Geom_TrimmedCurve, GeomConvert, Geom_Curve>;
  const auto in_plane =
      AsBSpline<Geom2d_BezierCurve, Geom2d_TrimmedCurve, Geom2dConvert, Geom2d_Curve>;
  TopoDS_Shape copy = BRepBuilderAPI_Copy(shape, /*geometry*/ false).Shape();
  for (const TopoDS_Shape& edge : PartsOf(copy, TopAbs_EDGE)) {
    for (const auto& curve : Handle(BRep_TEdge)::DownCast(edge.TShape())->Curves()) {
      if (curve->IsCurve3D()) curve->Curve3D(in_space(curve->Curve3D()));
      if (curve->IsCurveOnSurface()) curve->PCurve(in_plane(curve->PCurve()));
      if (curve->IsCurveOnClosedSurface()) curve->PCurve2(in_plane(curve->PCurve2()));
    }
  }
  return copy;
}

TopoDS_Shape WithoutLooseFaces(const TopoDS_Shape& shape) {
  if (shape.ShapeType() == TopAbs_FACE) {
    TopoDS_Shell shell;
    BRep_Builder().MakeShell(shell);
    BRep_Builder().Add(shell, shape);
    return shell;
  }
  if (shape.ShapeType() != TopAbs_COMPOUND || PartsOf(shape, TopAbs_FACE, TopAbs_SHELL).empty())
    return shape;
  std::vector<TopoDS_Shape> members = MembersOf(shape);
  for (TopoDS_Shape& member : members) member = WithoutLooseFaces(member);
  return MakeCompound(members);
}

void CloseTrimLoops(IGESData_IGESModel& model) {
  for (const auto& trim : EntitiesOf<IGESGeom_CurveOnSurface>(model)) {
    if (const auto loop = Handle(IGESGeom_CompositeCurve)::DownCast(trim->CurveUV()))
      CloseLoop(*loop, model);
  }
}

void MendDirectory(const Handle(IGESData_IGESModel) & model) {
  for (const auto& shell : EntitiesOf<IGESSolid_Shell>(*model))
    shell->SetClosed(!HasFreeEdge(*shell));
  // The exporter does this too, but then marks every shell as dependent.
  IGESData_BasicEditor(model, IGESSelect_WorkLibrary::DefineProtocol()).ComputeStatus();
}

}  // namespace occ_spatch
