#include "occ_spatch/brep/near_misses.hpp"

#include <algorithm>
#include <optional>

#include <Bnd_Box.hxx>

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

double Reach(const BezierCurve& curve) { return 0.02 * Ball(curve).radius; }

/// The best of a few samples, and then of ever closer ones around it.
double DistanceTo(const BezierCurve& curve, const gp_XYZ& point) {
  double best = 0.5;
  double least = (PointOn(curve, best) - point).SquareModulus();
  int count = 4 * Size(curve);
  double step = 0.5 / count;
  for (int round = 0; round < 45; ++round, count = 1, step /= 2) {
    const double centre = best;
    for (int k = -count; k <= count; ++k) {
      const double t = std::clamp(centre + k * step, 0.0, 1.0);
      const double distance = (PointOn(curve, t) - point).SquareModulus();
      if (distance >= least) continue;
      least = distance;
      best = t;
    }
  }
  return std::sqrt(least);
}

/// The miss, if all of `a` is near `b`.
std::optional<NearMiss> Compare(const Side& a, const Side& b) {
  constexpr int kSteps = 8;
  const double reach = Reach(a.curve);
  NearMiss miss{
      {std::min(a.patch, b.patch), std::max(a.patch, b.patch)}, PointOn(a.curve, 0.5), 0, {}};
  for (int k = 0; k <= kSteps; ++k) {
    const gp_XYZ point = PointOn(a.curve, 1.0 * k / kSteps);
    const double distance = DistanceTo(b.curve, point);
    if (distance > reach) return std::nullopt;
    if (distance <= std::max(miss.gap, kConfusion / 100)) continue;
    miss.gap = distance;
    miss.place = point;
  }
  if (miss.gap > kConfusion) {
    miss.reason = "they are more than 1e-7 mm apart";
  } else if (a.crowded || b.crowded) {
    miss.reason = "more than two patches meet there";
  } else {
    miss.reason = "they differ in their ends or in their parameters";
  }
  return miss;
}

}  // namespace

std::vector<NearMiss> FindNearMisses(const std::vector<Side>& sides) {
  std::vector<int> free;
  std::vector<Bnd_Box> boxes;
  for (int s = 0; s < Size(sides); ++s) {
    if (sides[s].partner >= 0 || sides[s].collapsed) continue;
    free.push_back(s);
    Bnd_Box& box = boxes.emplace_back();
    for (const Point4& point : sides[s].curve) box.Add(gp_Pnt(Projected(point)));
    box.Enlarge(Reach(sides[s].curve));
  }
  const BoxTree tree(boxes);
  std::vector<NearMiss> misses;
  // One side reports all that it runs along, so many copies of a patch take one search.
  std::vector<bool> reported(sides.size());
  for (const int s : free) {
    if (reported[s]) continue;
    Bnd_Box middle;
    middle.Set(gp_Pnt(PointOn(sides[s].curve, 0.5)));
    for (const int k : tree.Meeting(middle)) {
      const int other = free[k];
      if (sides[other].patch == sides[s].patch || (reported[s] && reported[other])) continue;
      const std::optional<NearMiss> miss = Compare(sides[s], sides[other]);
      if (!miss) continue;
      misses.push_back(*miss);
      reported[s] = reported[other] = true;
    }
  }
  return misses;
}

}  // namespace occ_spatch
