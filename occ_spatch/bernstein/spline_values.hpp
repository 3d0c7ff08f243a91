#pragma once

// The Bernstein and B-spline basis functions at one parameter, with their derivatives.

#include <algorithm>
#include <array>

#include "occ_spatch/base/limits.hpp"

namespace occ_spatch {

/// The degree + 1 functions that need not be zero at a parameter.
template <int kOrder>
struct SplineValues {
  int first = 0;  ///< The index of the first, from 0.
  int degree = 0;
  /// `of[r][j]` is the r-th derivative of function first + j.
  std::array<std::array<double, kMaxDegree + 1>, kOrder + 1> of;

  /// Cox and de Boor's recurrence. `ratio(k, j)` is 1 over the support of the j-th function of
  /// degree k − 1, and `before(k, j)` the distance from that support's start.
  template <class Ratio, class Before>
  void Raise(const Ratio& ratio, const Before& before) {
    of[0][0] = 1;
    for (int r = degree + 1; r <= kOrder; ++r) of[r].fill(0);
    for (int k = 1; k <= degree; ++k) {
      // The r-th derivative takes its last r steps by differences.
      for (int r = degree - k + 1; r <= std::min(kOrder, degree); ++r) {
        const auto& lower = of[r == degree - k + 1 ? 0 : r];
        double carry = 0;
        for (int j = 0; j < k; ++j) {
          const double share = k * lower[j] * ratio(k, j);
          of[r][j] = carry - share;
          carry = share;
        }
        of[r][k] = carry;
      }
      double carry = 0;
      for (int j = 0; j < k; ++j) {
        const double right = of[0][j] * ratio(k, j) * before(k, j);
        of[0][j] += carry - right;
        carry = right;
      }
      of[0][k] = carry;
    }
  }
};

template <int kOrder>
SplineValues<kOrder> BernsteinValues(int degree, double t) {
  SplineValues<kOrder> values;
  values.degree = degree;
  values.Raise([](int, int) { return 1.0; }, [&](int, int) { return t; });
  return values;
}

/// On `count` knots, each repeated by its multiplicity. The end spans continue beyond the range.
template <int kOrder>
SplineValues<kOrder> BSplineValues(int degree, const double* knots, int count, double t) {
  const double* above = std::upper_bound(knots + degree + 1, knots + count - degree - 1, t);
  while (above[-1] == above[0] && above > knots + degree + 1) --above;
  SplineValues<kOrder> values;
  values.degree = degree;
  values.first = static_cast<int>(above - knots) - degree - 1;
  values.Raise([&](int k, int j) { return 1 / (above[j] - above[j - k]); },
               [&](int k, int j) { return t - above[j - k]; });
  return values;
}

}  // namespace occ_spatch
