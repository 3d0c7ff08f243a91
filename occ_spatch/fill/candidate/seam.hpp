#pragma once

// Where the seam of a periodic face meets the loops that wind round it.

#include <optional>
#include <vector>

#include "occ_spatch/fill/candidate/rim_map.hpp"

namespace occ_spatch {

/// A place on a loop. At a vertex it is the start of an edge.
struct LoopPlace {
  int edge = 0;
  double share = 0;
};

struct Seam {
  double level = 0;               ///< The parameter that is constant along it.
  std::vector<LoopPlace> places;  ///< One for each winding loop.
};

/// A seam that crosses each of the `winding` loops once and meets no other. It starts and ends at
/// vertices if it can, so that no edge is cut.
/// @param axis Along which they wind: u (1) or v (2).
std::optional<Seam> FindSeam(const Problem& problem, const RimMap& map,
                             const std::vector<int>& winding, int axis);

}  // namespace occ_spatch
