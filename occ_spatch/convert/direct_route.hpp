#pragma once

#include <array>
#include <vector>

#include "occ_spatch/bernstein/grid.hpp"
#include "occ_spatch/bernstein/lanes.hpp"
#include "occ_spatch/convert/chart.hpp"

namespace occ_spatch {

/// The linear map from an S-patch's net to its tensor net on a chart.
///
/// Each hⱼ(X(u, v)) is bilinear, so each blending function Bₛ(w) is a product of bilinear
/// polynomials. Their Bernstein coefficients depend only on the sides, the depth and the chart, and
/// are found once, here. No power basis is involved.
class DirectRoute {
 public:
  DirectRoute(int sides, int depth, const Chart& chart);

  TensorNet Apply(const std::vector<Point4>& net) const;

 private:
  /// kLanes consecutive poles, and the control points that act on any of them.
  struct Block {
    std::vector<int> labels;
    std::vector<std::array<double, kLanes>> factors;
  };

  int rows_ = 0;
  int columns_ = 0;
  std::vector<Block> blocks_;
};

}  // namespace occ_spatch
