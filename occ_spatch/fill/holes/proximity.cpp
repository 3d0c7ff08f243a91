#include "occ_spatch/fill/holes/proximity.hpp"

#include <algorithm>
#include <cmath>

#include <ShapeAnalysis_Curve.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"

namespace occ_spatch {
namespace {

// From a start between two samples, Newton's method needs three or four.
constexpr int kSteps = 8;

gp_XYZ Velocity(const BoundaryEdge& edge, double share) {
  return edge.Curve()->DN(edge.Parameter(share), 1).XYZ() * (edge.Parameter(1) - edge.Parameter(0));
}

}  // namespace

NearestPlace NearestOn(const std::vector<BoundaryEdge>& edges, const gp_XYZ& point, double reach) {
  NearestPlace nearest{0, 0, HUGE_VAL};
  for (int e = 0; e < Size(edges); ++e) {
    const BoundaryEdge& edge = edges[e];
    // No point of a curve is farther from its two ends together than its length.
    const double way = (edge.Point(0) - point).Modulus() + (edge.Point(1) - point).Modulus();
    if (way > 2 * (edge.Length() + std::min(reach, nearest.distance))) continue;
    const auto [first, last] = std::minmax({edge.Parameter(0), edge.Parameter(1)});
    gp_Pnt foot;
    double t = 0;
    ShapeAnalysis_Curve().Project(edge.Curve(), point, kConfusion, foot, t, first, last, false);
    for (const double share : {0.0, 1.0, std::clamp(edge.Share(t), 0.0, 1.0)}) {
      const double distance = (edge.Point(share) - point).Modulus();
      if (distance < nearest.distance) nearest = {e, share, distance};
    }
  }
  return nearest;
}

double ClosestApproach(const BoundaryEdge& a, double& on_a, const BoundaryEdge& b, double& on_b) {
  for (int step = 0; step < kSteps; ++step) {
    const gp_XYZ apart = b.Point(on_b) - a.Point(on_a);
    const gp_XYZ u = Velocity(a, on_a);
    const gp_XYZ v = Velocity(b, on_b);
    const gp_XYZ normal = u ^ v;
    if (normal.SquareModulus() == 0) break;
    on_a = std::clamp(on_a + (apart ^ v) * normal / normal.SquareModulus(), 0.0, 1.0);
    on_b = std::clamp(on_b + (apart ^ u) * normal / normal.SquareModulus(), 0.0, 1.0);
  }
  return (b.Point(on_b) - a.Point(on_a)).Modulus();
}

}  // namespace occ_spatch
