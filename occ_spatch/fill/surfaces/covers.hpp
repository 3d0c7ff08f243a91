#pragma once

// The ways to share a rim out among the surfaces that hold its parts.

#include "occ_spatch/fill/surfaces/runs.hpp"

namespace occ_spatch {

/// For each edge, its support.
using RimCover = std::vector<const Support*>;

/// Some covers by exactly so many supports, of which at most one holds a single, open stroke.
std::vector<RimCover> CoversOf(const RimStrokes& rim, const std::deque<Support>& supports,
                               int count);

/// The cover in which each edge continues its neighbour; empty if one has no support.
RimCover CoverByNeighbours(const RimStrokes& rim, const std::deque<Support>& supports);

}  // namespace occ_spatch
