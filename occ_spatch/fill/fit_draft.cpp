#include "occ_spatch/fill/fit_draft.hpp"

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/geometry.hpp"
#include "occ_spatch/fill/fit_knots.hpp"

namespace occ_spatch {

FaceSampler DraftAcross(RimLoop outer) {
  SampledRim rim{{std::move(outer)}, {}};
  Region region = RegionOf(rim);
  for (RimSample& sample : rim.loops[0]) {
    sample.gap_limit = 2e-3 * (region.High() - region.Low()).Modulus();
    sample.kink_limit = sample.kink_limit > 0 ? Radians(2) : 0;
    sample.jump_limit = 0;
  }
  const Knots u = KnotsAround(region, 1, 5, 1);
  const Knots v = KnotsAround(region, 2, 5, 1);
  return {FaceSurface(MakeSurface(FitBSpline(rim, u, v).net, u, v)), std::move(region), 8, 1};
}

}  // namespace occ_spatch
