#pragma once

// Where the guides of a problem lie in the domain of a trimmed surface.

#include "occ_spatch/brep/face_sampler.hpp"
#include "occ_spatch/fill/holes/rim_samples.hpp"
#include "occ_spatch/fill/surfaces/knot_grid.hpp"

namespace occ_spatch {

/// A coarse surface that is drawn from the rim towards the guides. Their feet on it are their uv,
/// so two that cross do so in the domain too.
class Drape {
 public:
  /// Gives the rim, which has its uv, the samples of the guides. Its samples that are free to kink
  /// take their normals from this surface.
  /// @throws Refusal if two guides pass each other at a distance, or one is not over the hole.
  Drape(const Problem& problem, SampledRim& rim);

  /// Adds samples until the knots have enough, and then halves all steps on the `missed` guides.
  void Subdivide(SampledRim& rim, const KnotGrid& knots, const EdgeSet& missed = {}) const;

 private:
  void Place(RimSample& sample) const;
  void CheckCrossings(const SampledRim& rim) const;

  const Problem& problem_;
  FaceSampler surface_;
};

}  // namespace occ_spatch
