#include "occ_spatch/fill/holes/outer_rims.hpp"

#include <map>
#include <set>
#include <utility>

#include "occ_spatch/fill/holes/posture.hpp"

namespace occ_spatch {

// A piece with one loop is a sheet only if a filling would lie back on it. Of several, its border
// is the largest with the neighbours inside it. A dome or a tube has none, so there a mouth
// without corners counts as one, if the piece has a smaller window to be filled.
void MarkOuterRims(std::vector<Loop>& loops) {
  std::map<int, int> counts;
  std::set<int> with_islands;
  for (const Loop& loop : loops) {
    counts[loop.piece] += loop.role.island_of == 0 ? 1 : 0;
    with_islands.insert(loop.role.island_of);
  }
  std::set<int> bordered;
  std::map<int, std::vector<LoopRole*>> mouths;
  for (Loop& loop : loops) {
    if (loop.piece < 0 || loop.role.island_of > 0) continue;
    if (counts[loop.piece] == 1) {
      loop.role.outer_rim = IsSheetBoundary(loop);
      continue;
    }
    const NeighbourSide side = NeighboursOf(loop);
    if (side == NeighbourSide::Around) {
      for (LoopRole* mouth : std::exchange(mouths[loop.piece], {})) mouth->outer_rim = true;
    } else if (with_islands.count(loop.role.number) > 0) {
      continue;
    } else if (side == NeighbourSide::Inside || IsSheetBoundary(loop)) {
      loop.role.outer_rim = bordered.insert(loop.piece).second;
    } else if (loop.corners < 3) {
      mouths[loop.piece].push_back(&loop.role);
    }
  }
}

}  // namespace occ_spatch
