#pragma once

#include <array>

#include <gp_XY.hxx>

#include "occ_spatch/bernstein/spline_values.hpp"
#include "occ_spatch/brep/jet.hpp"

namespace occ_spatch {

/// A polynomial patch on the unit square. The first index goes with u.
template <std::size_t kOrder>
using BezierNet = std::array<std::array<gp_XYZ, kOrder>, kOrder>;

using Bicubic = BezierNet<4>;
using Biquintic = BezierNet<6>;

template <std::size_t kOrder>
Jet JetAt(const BezierNet<kOrder>& net, const gp_XY& uv) {
  const auto u = BernsteinValues<1>(kOrder - 1, uv.X());
  const auto v = BernsteinValues<1>(kOrder - 1, uv.Y());
  Jet jet;
  for (std::size_t i = 0; i < kOrder; ++i) {
    gp_XYZ point;
    gp_XYZ slope;
    for (std::size_t j = 0; j < kOrder; ++j) {
      point += v.of[0][j] * net[i][j];
      slope += v.of[1][j] * net[i][j];
    }
    jet.point += u.of[0][i] * point;
    jet.du += u.of[1][i] * point;
    jet.dv += u.of[0][i] * slope;
  }
  return jet;
}

}  // namespace occ_spatch
