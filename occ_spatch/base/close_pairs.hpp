#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include <gp_XYZ.hxx>

namespace occ_spatch {

/// How far a point is along a direction in which no two features of a real part are level.
inline double SkewHeight(const gp_XYZ& point) { return point * gp_XYZ(0.8288, 0.5122, 0.2253); }

/// The pairs of indices, lower first, whose points are within `reach` of each other.
inline std::vector<std::pair<int, int>> ClosePairs(const std::vector<gp_XYZ>& points,
                                                   double reach) {
  std::vector<int> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](int a, int b) { return SkewHeight(points[a]) < SkewHeight(points[b]); });
  std::vector<std::pair<int, int>> pairs;
  for (auto a = order.begin(); a != order.end(); ++a) {
    for (auto b = a + 1; b != order.end() && SkewHeight(points[*b] - points[*a]) <= 1.01 * reach;
         ++b) {
      if ((points[*b] - points[*a]).Modulus() <= reach) pairs.emplace_back(std::minmax(*a, *b));
    }
  }
  return pairs;
}

}  // namespace occ_spatch
