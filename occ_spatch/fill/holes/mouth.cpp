#include "occ_spatch/fill/holes/mouth.hpp"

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
// The cosine within which a neighbour comes from the other loop, and so is the wall already.
constexpr double kComingFromThere = 0.8;
// Beside an offset of one radius, these count for a radius of distance and of difference in size.
constexpr double kDistanceWeight = 0.01;
constexpr double kTaperWeight = 0.1;

}  // namespace

Mouth::Mouth(const Loop& loop)
    : centre(loop.centre),
      axis(Normalized(loop.area)),
      radius(loop.radius),
      piece(loop.piece),
      neighbours(NeighboursOf(loop)) {
  for (int k = 1; k < Size(loop.samples); ++k) {
    const gp_XYZ step = (loop.At(k).point - loop.At(k - 1).point) / loop.length;
    const gp_XYZ own = (loop.At(k).neighbour.Normal() + loop.At(k - 1).neighbour.Normal()) / 2;
    heading += own ^ step;
    normal += step.Modulus() * own;
  }
}

bool FaceEachOther(const Mouth& a, const Mouth& b) {
  const gp_XYZ way = b.centre - a.centre;
  const double radius = std::max(a.radius, b.radius);
  if (std::abs(a.axis * b.axis) < kLeastParallel ||
      radius > kMostTaper * std::min(a.radius, b.radius))
    return false;
  const gp_XYZ axis = Normalized(a.axis + std::copysign(1.0, a.axis * b.axis) * b.axis);
  if (axis.CrossMagnitude(way) > kMostOffset * std::max(radius, way.Modulus())) return false;
  return a.heading * way > -kComingFromThere * way.Modulus() ||
         b.heading * way < kComingFromThere * way.Modulus();
}

bool RunAsOneWall(const Mouth& a, const Mouth& b) {
  // Each runs the same way about the direction in which the wall leaves it. That is the way its
  // neighbours head, or if they lie flat, the way to the other loop.
  const gp_XYZ way = Normalized(b.centre - a.centre) / 2;
  const double agreement = (a.axis * (a.heading + way)) * (b.axis * (b.heading - way));
  return agreement != 0 ? agreement > 0 : a.axis * b.axis < 0;
}

double Mismatch(const Mouth& a, const Mouth& b) {
  const gp_XYZ way = b.centre - a.centre;
  const double offset = std::min(a.axis.CrossMagnitude(way), b.axis.CrossMagnitude(way));
  // Across the gap of a fork, the wall would be a pin. The bores of its two arms come first.
  const bool pin = a.neighbours == NeighbourSide::Around && b.neighbours == NeighbourSide::Around &&
                   a.normal * way > 0 && b.normal * way < 0;
  return (offset + kDistanceWeight * way.Modulus() + kTaperWeight * std::abs(a.radius - b.radius)) /
             std::max(a.radius, b.radius) +
         (pin ? 1 : 0);
}

}  // namespace occ_spatch
