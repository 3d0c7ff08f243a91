#pragma once

// The rim as the samples that the fitter takes.

#include <functional>
#include <set>
#include <utility>

#include "occ_spatch/fair/rim.hpp"
#include "occ_spatch/fill/holes/problem.hpp"

namespace occ_spatch {

/// Edges of a problem, each by its loop and its index there.
using EdgeSet = std::set<std::pair<int, int>>;
/// In the place of a loop, for an index among the guides.
constexpr int kOnGuide = -1;

/// Where the new face should pass: through the edge, unless that strays from the neighbour by more
/// than a quarter of the tolerance.
gp_XYZ Target(const BoundaryPoint& at, double tolerance);

/// The loop's own samples as if every side were a crease, with the normals that it then suggests.
RimLoop SampleAsCreased(const Loop& loop);

/// Turns a problem's goals into limits on samples.
class RimSampler {
 public:
  explicit RimSampler(const Problem& problem);

  /// The loops' own samples, without uv.
  SampledRim Samples() const;

  /// Halves the steps between samples of one edge for as long as `too_far(loop, a, b)`, at most
  /// `levels` times.
  void Subdivide(SampledRim& rim, int levels,
                 const std::function<bool(int, const RimSample&, const RimSample&)>& too_far) const;
  /// Halves all steps on some edges.
  void Densify(SampledRim& rim, const EdgeSet& edges) const {
    Subdivide(rim, 1, [&](int loop, const RimSample& a, const RimSample&) {
      return edges.count({loop, a.edge}) > 0;
    });
  }

 private:
  RimSample Sample(int loop, const LoopSample& source) const;

  const Problem& problem_;
  double jump_limit_;
};

}  // namespace occ_spatch
