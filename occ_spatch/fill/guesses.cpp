#include "occ_spatch/fill/guesses.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/vectors.hpp"

namespace occ_spatch {
namespace {

// The two mouths of a bore: the least cosine between their planes, the largest ratio of their
// radii, and how far one may be beside the other, as a share of their size or their distance.
constexpr double kLeastParallel = 0.7;
constexpr double kMostTaper = 3;
constexpr double kMostOffset = 0.3;
// The cosine within which a neighbour heads for the other loop, and so is the wall already.
constexpr double kHeadingThere = 0.8;

struct Cap {
  explicit Cap(const Loop& loop)
      : number(loop.role.number),
        centre(loop.centre),
        normal(Normalized(loop.area)),
        radius(loop.radius) {
    for (const LoopSample& sample : loop.samples)
      onward += (sample.at.tangent ^ sample.at.neighbour.Normal()) / Size(loop.samples);
  }

  int number;
  gp_XYZ centre;
  gp_XYZ normal;
  double radius;
  gp_XYZ onward;  // The mean direction in which the neighbours leave the rim.
};

/// About parallel, alike in size and one over the other, with no wall that already joins them.
bool FaceEachOther(const Cap& a, const Cap& b) {
  const gp_XYZ way = b.centre - a.centre;
  const double radius = std::max(a.radius, b.radius);
  if (std::abs(a.normal * b.normal) < kLeastParallel ||
      radius > kMostTaper * std::min(a.radius, b.radius))
    return false;
  const gp_XYZ axis = Normalized(a.normal + std::copysign(1.0, a.normal * b.normal) * b.normal);
  if (axis.CrossMagnitude(way) > kMostOffset * std::max(radius, way.Modulus())) return false;
  return a.onward * way < kHeadingThere * way.Modulus() ||
         b.onward * way > -kHeadingThere * way.Modulus();
}

}  // namespace

void MarkFacingLoops(const std::vector<Loop>& loops, std::vector<Hole>& holes) {
  std::vector<Cap> caps;
  for (const Loop& loop : loops) {
    if (holes[loop.role.number - 1].filled && loop.role.island_of == 0 && loop.piece >= 0)
      caps.emplace_back(loop);
  }
  for (auto a = caps.begin(); a != caps.end(); ++a) {
    int& facing = holes[a->number - 1].facing;
    if (facing > 0) continue;
    double least = HUGE_VAL;
    for (auto b = a + 1; b != caps.end(); ++b) {
      const double distance = (b->centre - a->centre).SquareModulus();
      if (distance >= least || !FaceEachOther(*a, *b) || holes[b->number - 1].facing > 0) continue;
      facing = b->number;
      least = distance;
    }
    if (facing > 0) holes[facing - 1].facing = a->number;
  }
}

}  // namespace occ_spatch
