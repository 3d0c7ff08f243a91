#pragma once

// A face on a surface that the rim already lies on: with a seam where loops wind round it, and with
// a degenerate edge at an apex or a pole.

#include <optional>
#include <vector>

#include "occ_spatch/fill/candidate/candidate.hpp"
#include "occ_spatch/fill/candidate/rim_map.hpp"

namespace occ_spatch {

/// The orientations of the faces that the loops bound, the smaller face first. A sphere or a torus
/// may have one on either side of them.
std::vector<TopAbs_Orientation> FacesWithin(const RimMap& map);

/// One of those. None if there is no room for a seam.
std::optional<Candidate> TrimExact(const Problem& problem, RimMap map,
                                   TopAbs_Orientation orientation);

}  // namespace occ_spatch
