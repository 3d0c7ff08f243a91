#include "occ_spatch/brep/joints.hpp"

#include <algorithm>

#include "occ_spatch/base/clusters.hpp"
#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

/// The largest distance at equal parameters, or the first one found that is too large to join. Two
/// rational curves that agree at this many parameters are the same.
double Distance(const BezierCurve& a, const BezierCurve& b, bool opposed) {
  const int steps = Size(a) + Size(b);
  double most = 0;
  for (int k = 0; k <= steps && most <= kConfusion; ++k) {
    const double t = 1.0 * k / steps;
    most = std::max(most, (PointOn(a, t) - PointOn(b, opposed ? 1 - t : t)).Modulus());
  }
  return most;
}

/// Joins a side to an earlier one, if they are the same curve.
bool Join(std::vector<Side>& sides, int earlier, int later) {
  Side& a = sides[earlier];
  Side& b = sides[later];
  if (a.patch == b.patch) return false;
  for (const bool opposed : {true, false}) {
    const double gap = Distance(a.curve, b.curve, opposed);
    if (gap > kConfusion) continue;
    if (a.partner >= 0) sides[a.partner].crowded = a.crowded = b.crowded = true;
    a.partner = later;
    b.partner = earlier;
    a.opposed = b.opposed = opposed;
    a.gap = b.gap = gap;
    return true;
  }
  return false;
}

}  // namespace

std::vector<Side> JoinSides(const std::vector<SPatch>& patches) {
  std::vector<Side> sides;
  for (int p = 0; p < Size(patches); ++p) {
    const int first = Size(sides);
    for (int i = 0; i < patches[p].Sides(); ++i) {
      Side& side = sides.emplace_back();
      side.patch = p;
      side.next = first + (i + 1) % patches[p].Sides();
      side.curve = patches[p].Boundary(i);
      side.collapsed = Ball(side.curve).radius <= kConfusion / 2;
    }
  }

  // Partners share their midpoint, which is the same in both directions.
  std::vector<gp_XYZ> middles(sides.size());
  for (int s = 0; s < Size(sides); ++s) middles[s] = PointOn(sides[s].curve, 0.5);
  const std::vector<int> clusters = Clusters(middles, 2 * kConfusion);
  std::vector<std::vector<int>> distinct(sides.size());
  for (int s = 0; s < Size(sides); ++s) {
    if (sides[s].collapsed) continue;
    std::vector<int>& curves = distinct[clusters[s]];
    const auto joins = [&](int earlier) { return Join(sides, earlier, s); };
    if (std::none_of(curves.begin(), curves.end(), joins)) curves.push_back(s);
  }
  for (Side& side : sides) {
    if (side.crowded) side.partner = -1;
  }
  return sides;
}

}  // namespace occ_spatch
