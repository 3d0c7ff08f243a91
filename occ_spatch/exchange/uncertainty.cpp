#include "occ_spatch/exchange/uncertainty.hpp"

#include <algorithm>
#include <vector>

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/brep/jet.hpp"

namespace occ_spatch {
namespace {

// The error of a fitted curve has about one wave for each pole.
constexpr int kLeastGapSteps = 32;
constexpr int kGapStepsPerPole = 3;
constexpr int kMostGapSteps = 400;
// The largest gap may lie between two samples.
constexpr double kGapMargin = 1.25;

/// An edge, as each face that it bounds has it.
struct EdgeOnFaces {
  TopoDS_Edge edge;
  std::vector<std::pair<TopoDS_Edge, TopoDS_Face>> uses;
  double tolerance = 0;  ///< Its own or a vertex's, whichever is larger.
};

std::vector<EdgeOnFaces> EdgesOnFaces(const TopoDS_Shape& shape) {
  ShapeIndex index;
  std::vector<EdgeOnFaces> edges;
  for (const TopoDS_Shape& edge : PartsOf(shape, TopAbs_EDGE)) {
    index.Add(edge);
    edges.push_back({TopoDS::Edge(edge),
                     {},
                     std::max(BRep_Tool::Tolerance(TopoDS::Edge(edge)),
                              BRep_Tool::MaxTolerance(edge, TopAbs_VERTEX))});
  }
  for (const TopoDS_Face& face : FacesOf(shape)) {
    for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next())
      edges[index.FindIndex(it.Current()) - 1].uses.emplace_back(TopoDS::Edge(it.Current()), face);
  }
  return edges;
}

/// The points of an edge at equal steps, by its curve and by each of its 2D curves.
std::vector<std::vector<gp_XYZ>> SamplesOf(const EdgeOnFaces& edge) {
  std::vector<std::vector<gp_XYZ>> rows;
  int steps = kLeastGapSteps;
  const auto add_row = [&](double first, double last, const auto& point_at) {
    std::vector<gp_XYZ>& row = rows.emplace_back();
    for (int k = 0; k <= steps; ++k) row.push_back(point_at(first + (last - first) * k / steps));
  };
  double first = 0;
  double last = 0;
  TopLoc_Location place;
  if (const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge.edge, place, first, last)) {
    if (const GeomAdaptor_Curve kind(curve); kind.GetType() == GeomAbs_BSplineCurve)
      steps = std::clamp(kGapStepsPerPole * kind.NbPoles(), kLeastGapSteps, kMostGapSteps);
    add_row(first, last, [&](double t) { return curve->Value(t).Transformed(place).XYZ(); });
  }
  for (const auto& [use, face] : edge.uses) {
    const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(use, face, first, last);
    const FaceSurface surface(face);
    if (pcurve)
      add_row(first, last, [&](double t) { return surface.At(pcurve->Value(t).XY()).point; });
  }
  return rows;
}

double GapOf(const EdgeOnFaces& edge) {
  const std::vector<std::vector<gp_XYZ>> rows = SamplesOf(edge);
  TopoDS_Vertex start;
  TopoDS_Vertex end;
  TopExp::Vertices(edge.edge, start, end);
  double gap = 0;
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    if (!start.IsNull()) gap = std::max(gap, BRep_Tool::Pnt(start).Distance(row->front()));
    if (!end.IsNull()) gap = std::max(gap, BRep_Tool::Pnt(end).Distance(row->back()));
    for (auto other = rows.begin(); other != row; ++other) {
      for (std::size_t k = 0; k < row->size(); ++k)
        gap = std::max(gap, ((*row)[k] - (*other)[k]).Modulus());
    }
  }
  return gap;
}

}  // namespace

double UncertaintyOf(const TopoDS_Shape& shape) {
  const double tolerance = std::max(BRep_Tool::MaxTolerance(shape, TopAbs_EDGE),
                                    BRep_Tool::MaxTolerance(shape, TopAbs_VERTEX));
  // OCCT's algorithms leave an exact edge with a hair more than the least tolerance.
  const auto is_exact = [](double value) { return value < 1.001 * kConfusion; };
  if (is_exact(tolerance)) return kConfusion;
  std::vector<EdgeOnFaces> edges = EdgesOnFaces(shape);
  std::sort(edges.begin(), edges.end(),
            [](const EdgeOnFaces& a, const EdgeOnFaces& b) { return a.tolerance > b.tolerance; });
  double gap = 0;
  for (const EdgeOnFaces& edge : edges) {
    // Two faces may each be a tolerance away from their edge, and no more.
    if (is_exact(edge.tolerance) || 2 * edge.tolerance <= gap) break;
    gap = std::max(gap, GapOf(edge));
  }
  return std::max({kConfusion, gap, std::min(kGapMargin * gap, tolerance)});
}

}  // namespace occ_spatch
