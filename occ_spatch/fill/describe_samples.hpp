#pragma once

// Step 2, describe: the rim as the samples that the fitter takes.

#include <functional>
#include <set>
#include <utility>

#include "occ_spatch/fair/rim.hpp"
#include "occ_spatch/fill/loop.hpp"

namespace occ_spatch {

/// Where the new face should pass: through the edge, unless that strays from the neighbour by more
/// than a quarter of the tolerance.
gp_XYZ Target(const BoundaryPoint& at, double tolerance);

/// What a jump of curvature is measured against: the largest curvature of the neighbours on the
/// tangent sides. Flat ones count as having a radius of 100 times the hole's.
double NeighbourCurvature(const Outline& outline);

/// The loop's own samples as if every side were a crease, with the normals that it then suggests.
RimLoop SampleAsCreased(const Loop& loop);

/// Turns the loops' goals into limits on samples.
class RimSampler {
 public:
  RimSampler(const Outline& outline, const FillOptions& options);

  /// The loops' own samples, without uv.
  SampledRim Samples() const;

  /// Halves the steps between samples of one edge for as long as `too_far(loop, a, b)`, at most
  /// `levels` times.
  void Subdivide(SampledRim& rim, int levels,
                 const std::function<bool(int, const RimSample&, const RimSample&)>& too_far) const;
  /// Halves all steps on some edges, each given by its loop and its index.
  void Densify(SampledRim& rim, const std::set<std::pair<int, int>>& edges) const {
    Subdivide(rim, 1, [&](int loop, const RimSample& a, const RimSample&) {
      return edges.count({loop, a.edge}) > 0;
    });
  }

 private:
  RimSample Sample(const Loop& loop, const LoopSample& source) const;

  const Outline& outline_;
  const FillOptions& options_;
  double jump_limit_;
};

}  // namespace occ_spatch
