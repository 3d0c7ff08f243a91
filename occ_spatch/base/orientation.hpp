#pragma once

#include <vector>

namespace occ_spatch {

/// Two cells that share an edge. They agree if they run along it in opposite directions.
struct Adjacency {
  int a = 0;
  int b = 0;
  bool agree = true;
};

struct Orientation {
  std::vector<int> piece;     ///< Of each cell, numbered by first appearance.
  std::vector<bool> flipped;  ///< Whether it must turn to agree with the first cell of its piece.
  int pieces = 0;
  int conflict = -1;  ///< A cell on a one-sided piece, if there is one.
};

/// Finds the connected pieces of a surface and winds each of them one way, in linear time.
Orientation Orient(int cells, const std::vector<Adjacency>& adjacencies);

}  // namespace occ_spatch
