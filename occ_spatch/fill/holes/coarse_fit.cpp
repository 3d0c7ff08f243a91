#include "occ_spatch/fill/holes/coarse_fit.hpp"

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/geometry.hpp"
#include "occ_spatch/fair/fit.hpp"

namespace occ_spatch {
namespace {

// Limits that one span can about meet, so that the rim does not outweigh the fairness: a share of
// the diagonal, and degrees.
constexpr double kCoarseGap = 2e-3;
constexpr double kCoarseKink = 2;
constexpr int kCoarseDensity = 8;

}  // namespace

FaceSampler CoarseFit(RimLoop outer) {
  SampledRim rim{{std::move(outer)}, {}};
  Region region = RegionOf(rim);
  for (RimSample& sample : rim.loops[0]) {
    sample.gap_limit = kCoarseGap * (region.High() - region.Low()).Modulus();
    sample.kink_limit = sample.kink_limit > 0 ? Radians(kCoarseKink) : 0;
    sample.jump_limit = 0;
  }
  const Knots u = KnotsAround(region, 1, kFairDegree, 1);
  const Knots v = KnotsAround(region, 2, kFairDegree, 1);
  return {FaceSurface(MakeSurface(FitBSpline(rim, u, v).net, u, v)), std::move(region),
          kCoarseDensity, 1};
}

}  // namespace occ_spatch
