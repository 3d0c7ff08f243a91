#include "occ_spatch/fill/loop_posture.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/describe_samples.hpp"

namespace occ_spatch {

NeighbourSide NeighboursOf(const Loop& loop) {
  // The flux of p − c out of the neighbours is twice the area for a flat sheet, minus that for a
  // flat hole, and zero for the mouth of a tube. The lines are drawn half-way between.
  double flux = 0;
  for (int k = 1; k < Size(loop.samples); ++k) {
    const BoundaryPoint& a = loop.samples[k - 1].at;
    const BoundaryPoint& b = loop.samples[k].at;
    const gp_XYZ normal = Normalized(a.neighbour.Normal() + b.neighbour.Normal());
    flux += (normal ^ (b.point - a.point)) * ((a.point + b.point) / 2 - loop.centre);
  }
  if (std::abs(flux) <= loop.area.Modulus()) return NeighbourSide::Steep;
  return flux > 0 ? NeighbourSide::Inside : NeighbourSide::Around;
}

bool WouldLieBack(const Loop& loop) {
  if (NeighboursOf(loop) == NeighbourSide::Around) return false;
  const RimLoop guess = SampleAsCreased(loop);
  // The angle of the wedge between the neighbour and the new face.
  const auto wedge = [&](int k) {
    return 180 - Kink(guess[k].normal, loop.samples[k].at.neighbour.Normal());
  };
  // At a corner the new face's tangent plane is known, and elsewhere only guessed.
  if (loop.hole.sides >= 2) {
    const auto flat =
        std::count_if(loop.sides.begin(), loop.sides.end(), [&](const LoopSide& side) {
          const int k = loop.first_samples[side.first];
          return side.at_corner && std::max(wedge(k), wedge(Wrap(k - 1, Size(guess)))) < 1;
        });
    return 4 * flat >= loop.hole.sides;
  }
  const double least = PlaneOf(loop, 1e-4 * loop.radius) ? 1 : 10;
  for (int k = 0; k < Size(guess); ++k) {
    if (wedge(k) < least) return true;
  }
  return false;
}

double DistanceFrom(const gp_Pln& plane, const Loop& loop) {
  double farthest = 0;
  for (const LoopSample& sample : loop.samples)
    farthest = std::max(farthest, plane.Distance(gp_Pnt(sample.at.point)));
  return farthest;
}

std::optional<gp_Pln> PlaneOf(const Loop& loop, double tolerance) {
  const gp_XYZ normal = Normalized(loop.area);
  if (normal.SquareModulus() == 0) return std::nullopt;
  double low = 0;
  double high = 0;
  for (const LoopSample& sample : loop.samples) {
    low = std::min(low, (sample.at.point - loop.centre) * normal);
    high = std::max(high, (sample.at.point - loop.centre) * normal);
  }
  if (high - low > 2 * tolerance) return std::nullopt;
  return gp_Pln(gp_Ax3(loop.centre + (low + high) / 2 * normal, normal,
                       SquareTo(loop.Start(0).tangent, normal)));
}

}  // namespace occ_spatch
