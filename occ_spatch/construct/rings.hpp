#pragma once

#include "occ_spatch/base/size.hpp"

namespace occ_spatch {

/// Numbers the points of a frame whose neighbouring ribbons share their corners, as `.gbp` files
/// do: the centre, and then the rings from the boundary inwards.
struct RingIndex {
  int sides = 0;
  int degree = 0;

  /// The number of points before a ring.
  int Start(int ring) const { return 1 + sides * ring * (degree - ring + 1); }

  /// Of column j of row k on a side. Near a corner, that is a point of the neighbour's rows.
  int operator()(int side, int k, int j) const {
    if (j < k) return (*this)(side - 1, j, degree - k);
    if (2 * k == degree && j == k) return 0;
    if (j >= degree - k) return (*this)(side + 1, degree - j, k);
    return Start(k) + Wrap(side, sides) * (degree - 2 * k) + j - k;
  }
};

}  // namespace occ_spatch
