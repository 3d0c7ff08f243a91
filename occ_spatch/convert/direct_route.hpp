#pragma once

#include <array>
#include <vector>

#include "occ_spatch/bernstein/grid.hpp"
#include "occ_spatch/bernstein/lanes.hpp"
#include "occ_spatch/convert/chart.hpp"

namespace occ_spatch {

/// The tensor net of an S-patch on a chart.
///
/// Each hⱼ(X(u, v)) is bilinear, so each blending function Bₛ(w) is a product of bilinear
/// polynomials, and its Bernstein coefficients are convolutions. No power basis is involved.
TensorNet DirectNet(int sides, int depth, const std::vector<Point4>& net, const Chart& chart);

/// The same for many nets. It keeps those coefficients, which depend only on the sides, the depth
/// and the chart.
class DirectRoute {
 public:
  DirectRoute(int sides, int depth, const Chart& chart);

  TensorNet Apply(const std::vector<Point4>& net) const;

 private:
  int rows_ = 0;
  int columns_ = 0;
  int labels_ = 0;
  /// For each block of kLanes consecutive poles, the factors of each control point.
  std::vector<std::array<double, kLanes>> factors_;
};

}  // namespace occ_spatch
