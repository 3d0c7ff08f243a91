#include "occ_spatch/fill/holes/posture.hpp"

#include <algorithm>
#include <cmath>

#include <ElSLib.hxx>

#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/holes/rim_samples.hpp"

namespace occ_spatch {
namespace {

// In degrees: a wedge between a neighbour and the new face that is thinner than this is no
// material. Away from corners and planes the new face is only guessed, so it needs more room.
constexpr double kThinWedge = 1;
constexpr double kThinGuessedWedge = 10;
// A sheet's border may end in cusps, so only this share of its corners need be thin wedges.
constexpr double kThinCorners = 0.25;
// A rim that is flat within this share of its radius leaves no doubt about the new face.
constexpr double kPlainlyFlat = 1e-4;

}  // namespace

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

bool IsSheetBoundary(const Loop& loop) {
  if (NeighboursOf(loop) == NeighbourSide::Around) return false;
  const RimLoop guess = SampleAsCreased(loop);
  // The angle of the wedge between the neighbour and the new face.
  const auto wedge = [&](int k) {
    return 180 - Kink(guess[k].normal, loop.samples[k].at.neighbour.Normal());
  };
  // At a corner the new face's tangent plane is known, and elsewhere only guessed.
  if (loop.corners >= 2) {
    const auto flat =
        std::count_if(loop.sides.begin(), loop.sides.end(), [&](const LoopSide& side) {
          const int k = loop.first_samples[side.first];
          return side.at_corner && std::max(wedge(k), wedge(Wrap(k - 1, Size(guess)))) < kThinWedge;
        });
    return static_cast<double>(flat) >= kThinCorners * loop.corners;
  }
  const double least = PlaneOf(loop, kPlainlyFlat * loop.radius) ? kThinWedge : kThinGuessedWedge;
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
                       SquareTo(loop.At(0).tangent, normal)));
}

Region::Polygon OnPlane(const gp_Pln& plane, const Loop& loop) {
  Region::Polygon polygon;
  for (const LoopSample& sample : loop.samples) {
    gp_XY& uv = polygon.emplace_back();
    ElSLib::Parameters(plane, sample.at.point, uv.ChangeCoord(1), uv.ChangeCoord(2));
  }
  return polygon;
}

double DistanceFromHole(const Loop& loop, const gp_XYZ& point) {
  double distance = HUGE_VAL;
  for (const LoopSample& sample : loop.samples)
    distance = std::min(distance, (sample.at.point - point).Modulus());
  const std::optional<gp_Pln> mean = PlaneOf(loop, HUGE_VAL);
  if (!mean) return distance;
  gp_XY uv;
  ElSLib::Parameters(*mean, point, uv.ChangeCoord(1), uv.ChangeCoord(2));
  const bool over = Region({OnPlane(*mean, loop)}).Contains(uv);
  return over ? std::min(distance, mean->Distance(gp_Pnt(point))) : distance;
}

}  // namespace occ_spatch
