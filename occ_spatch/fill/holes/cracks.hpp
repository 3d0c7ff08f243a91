#pragma once

// What the cracks of a model mean for its loops.

#include <vector>

#include "occ_spatch/fill/holes/loop.hpp"
#include "occ_spatch/hole_filler.hpp"
#include "occ_spatch/topology/sewing.hpp"

namespace occ_spatch {

/// Sets LoopRole::crack of the loops that a wider limit would sew up, and LoopRole::slack of those
/// whose neighbours were sewn across cracks and so do not meet at the corners.
/// @param loops With their islands known.
/// @return The limit that would sew the long cracks that are only parts of loops, or 0.
double MarkCracks(std::vector<Loop>& loops, const Sewn& sewn, double tolerance);

/// The options for the face of these loops. No face is nearer to its neighbours than they are to
/// each other, so the slack takes the place of a tolerance that is at its default.
FillOptions WithSlack(FillOptions options, const std::vector<Loop>& loops);

/// Problem::stray. It is allowed only where solids were asked for, and no tolerance was set.
double StrayOf(const std::vector<Loop>& loops, const FillOptions& options);

}  // namespace occ_spatch
