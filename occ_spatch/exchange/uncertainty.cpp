#include "occ_spatch/exchange/uncertainty.hpp"

#include <algorithm>
#include <array>
#include <cmath>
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

/// The point of a face's surface that is nearest to a point, as found from these parameters.
gp_XYZ NearestOn(const TopoDS_Face& face, const FaceSurface& surface, const gp_XYZ& point,
                 const gp_XY& start) {
  constexpr double kLeastApproach = 0.99;  // The search ends at a step that gains less.
  TopLoc_Location unused;
  const Handle(Geom_Surface)& own = BRep_Tool::Surface(face, unused);
  std::array<double, 4> bounds{-HUGE_VAL, HUGE_VAL, -HUGE_VAL, HUGE_VAL};
  if (!own->IsUPeriodic() && !own->IsVPeriodic())
    own->Bounds(bounds[0], bounds[1], bounds[2], bounds[3]);
  SurfacePoint foot{start, surface.At(start)};
  gp_XYZ nearest = foot.jet.point;
  double distance = HUGE_VAL;
  const auto has_settled = [&](const Jet& jet) {
    const double reached = (jet.point - point).Modulus();
    if (!(reached < kLeastApproach * distance)) return true;
    nearest = jet.point;
    distance = reached;
    return distance < kConfusion;
  };
  // Each search gives up after two steps along the border, where many edges lie.
  for (bool settled = false; !settled;)
    settled =
        SeekFoot(surface, point, has_settled, foot, {bounds[0], bounds[2]}, {bounds[1], bounds[3]});
  return nearest;
}

/// The points of an edge's curve at equal steps, and the nearest points of each of its faces. A 2D
/// curve only starts that search, since one that is out of step with the curve leaves no gap.
std::vector<std::vector<gp_XYZ>> SamplesOf(const EdgeOnFaces& edge) {
  std::vector<std::vector<gp_XYZ>> rows;
  int steps = kLeastGapSteps;
  double first = 0;
  double last = 0;
  TopLoc_Location place;
  if (const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge.edge, place, first, last)) {
    if (const GeomAdaptor_Curve kind(curve); kind.GetType() == GeomAbs_BSplineCurve)
      steps = std::clamp(kGapStepsPerPole * kind.NbPoles(), kLeastGapSteps, kMostGapSteps);
    rows.emplace_back(steps + 1);
    for (int k = 0; k <= steps; ++k)
      rows[0][k] = curve->Value(first + (last - first) * k / steps).Transformed(place).XYZ();
  }
  for (const auto& [use, face] : edge.uses) {
    const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(use, face, first, last);
    const FaceSurface surface(face);
    if (!pcurve) continue;
    std::vector<gp_XYZ> row(steps + 1);
    for (int k = 0; k <= steps; ++k) {
      const gp_XY uv = pcurve->Value(first + (last - first) * k / steps).XY();
      row[k] = rows.empty() ? surface.At(uv).point : NearestOn(face, surface, rows[0][k], uv);
    }
    rows.push_back(std::move(row));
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
