#pragma once

#include <algorithm>
#include <numeric>
#include <tuple>
#include <vector>

#include <gp_XYZ.hxx>

#include "occ_spatch/base/close_pairs.hpp"
#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/base/size.hpp"

namespace occ_spatch {

/// For each point, the lowest index among those that steps of at most `reach` lead to from it.
inline std::vector<int> Clusters(const std::vector<gp_XYZ>& points, double reach) {
  const auto place = [&](int k) { return std::tuple(points[k].X(), points[k].Y(), points[k].Z()); };
  std::vector<int> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int a, int b) { return place(a) < place(b); });
  // Equal points go first, since the pairs among them could be many.
  DisjointSets sets(Size(points));
  std::vector<int> indices;
  std::vector<gp_XYZ> distinct;
  for (const int k : order) {
    if (indices.empty() || place(indices.back()) != place(k)) {
      indices.push_back(k);
      distinct.push_back(points[k]);
    }
    sets.Unite(indices.back(), k);
  }
  for (const auto& [a, b] : ClosePairs(distinct, reach)) sets.Unite(indices[a], indices[b]);
  std::vector<int> lowest(points.size());
  for (int k = 0; k < Size(points); ++k) lowest[k] = sets.Find(k);
  return lowest;
}

}  // namespace occ_spatch
