#pragma once

// What the options of a fill ask for, and how a refusal is put.

#include <string>
#include <vector>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// Throws unless the options are in range.
void CheckOptions(const FillOptions& options);

/// For each hole, whether the options ask for it or for another loop of its face.
/// @throws Error if they name a hole or a side that is not there.
std::vector<bool> Wanted(const std::vector<Hole>& holes, const FillOptions& options);

/// Whether it is the loop that speaks for its face: no island, nor the second rim of a wall.
inline bool IsFirstLoop(const Hole& hole) {
  return hole.island_of == 0 && (hole.joined_to == 0 || hole.joined_to > hole.number);
}

/// "hole 2 at (x, y, z) cannot be filled: …"
std::string ProblemOf(const Hole& hole);

}  // namespace occ_spatch
