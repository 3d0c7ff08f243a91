#pragma once

#include <array>

#include "occ_spatch/fair/basis.hpp"

namespace occ_spatch {

/// A function of (u, v) as its Taylor polynomial about a point. It acts like a double.
template <int kOrder>
struct Taylor {
  static constexpr int kSize = JetSize(kOrder);
  /// The position of the coefficient of uⁱvʲ.
  static constexpr int At(int i, int j) { return JetSize(i + j - 1) + j; }

  std::array<double, kSize> terms{};

  Taylor operator+(const Taylor& other) const {
    Taylor sum;
    for (int k = 0; k < kSize; ++k) sum.terms[k] = terms[k] + other.terms[k];
    return sum;
  }

  Taylor operator*(double factor) const {
    Taylor product;
    for (int k = 0; k < kSize; ++k) product.terms[k] = terms[k] * factor;
    return product;
  }

  Taylor operator*(const Taylor& other) const {
    Taylor product;
    for (int a = 0; a <= kOrder; ++a) {
      for (int b = 0; a + b <= kOrder; ++b) {
        for (int j = 0; j <= a; ++j) {
          for (int k = 0; k <= b; ++k) {
            product.terms[At(a + b - j - k, j + k)] +=
                terms[At(a - j, j)] * other.terms[At(b - k, k)];
          }
        }
      }
    }
    return product;
  }

  /// By the series 1/(1 − x) = 1 + x + x² + …, which ends at the order.
  Taylor operator/(const Taylor& other) const {
    Taylor x = other * (-1 / other.terms[0]);
    x.terms[0] = 0;
    Taylor quotient = *this;
    for (int k = 0; k < kOrder; ++k) quotient = *this + quotient * x;
    return quotient * (1 / other.terms[0]);
  }
};

}  // namespace occ_spatch
