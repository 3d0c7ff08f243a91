#include "occ_spatch/base/orientation.hpp"

#include "occ_spatch/base/disjoint_sets.hpp"

namespace occ_spatch {

Orientation Orient(int cells, const std::vector<Adjacency>& adjacencies) {
  // The double cover: 2c is cell c as given, and 2c + 1 is the cell turned over.
  DisjointSets cover(2 * cells);
  for (const Adjacency& adjacency : adjacencies) {
    const int turn = adjacency.agree ? 0 : 1;
    cover.Unite(2 * adjacency.a, 2 * adjacency.b + turn);
    cover.Unite(2 * adjacency.a + 1, 2 * adjacency.b + 1 - turn);
  }
  Orientation result;
  for (int cell = 0; cell < cells; ++cell) {
    const int root = cover.Find(2 * cell);
    if (result.conflict < 0 && root == cover.Find(2 * cell + 1)) result.conflict = cell;
    result.piece.push_back(root / 2 == cell ? result.pieces++ : result.piece[root / 2]);
    result.flipped.push_back(root % 2 == 1);
  }
  return result;
}

}  // namespace occ_spatch
