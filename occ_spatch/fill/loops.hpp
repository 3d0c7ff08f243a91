#pragma once

#include <vector>

#include "occ_spatch/fill/stretch.hpp"
#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// A loop of free edges.
struct Loop {
  Path path;
  int piece = 0;
  Hole hole;
};

/// The loops of consistently oriented faces, numbered. Holes that touch in a vertex stay apart.
/// @param pieces The connected piece of each face.
std::vector<Loop> FindLoops(const std::vector<TopoDS_Face>& faces, const std::vector<int>& pieces);

}  // namespace occ_spatch
