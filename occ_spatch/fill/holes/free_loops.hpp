#pragma once

#include <vector>

#include "occ_spatch/fill/holes/loop.hpp"

namespace occ_spatch {

/// The loops of consistently oriented faces, from the largest down. Holes that touch in a vertex
/// stay apart.
/// @param pieces The connected piece of each face.
/// @param broken Gains the chains of free edges that close no loop, and are passed over.
std::vector<Loop> FindLoops(const std::vector<TopoDS_Face>& faces, const std::vector<int>& pieces,
                            int& broken);

}  // namespace occ_spatch
