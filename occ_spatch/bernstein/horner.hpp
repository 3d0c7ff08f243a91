#pragma once

#include <array>
#include <vector>

#include "occ_spatch/bernstein/point4.hpp"

namespace occ_spatch {

/// Σ Pₛ Bₛ(λ) over L(n, d), by a nested Horner scheme, in about one step for each control point.
///
/// A label is read as a sorted word of d indices. Words that share a prefix are neighbours in the
/// net, so each letter of a prefix is multiplied in once. A letter that stands for the μ-th time
/// brings 1/μ and each level its share of d!, which together make up the multinomial.
///
/// Number is a double or acts like one.
template <class Number, int kMostLetters>
std::array<Number, 4> Horner(const std::vector<Point4>& net, int n, int d, const Number* lambda) {
  using Sum = std::array<Number, 4>;
  std::array<Sum, kMostLetters> partial;
  std::array<int, kMostLetters> letter;
  std::array<int, kMostLetters> repeats;
  std::array<double, kMostLetters + 1> inverse;
  const Point4* point = net.data();
  const int last = d - 1;
  for (int k = 0; k < d; ++k) {
    letter[k] = 0;
    repeats[k] = k + 1;
    inverse[k + 1] = 1.0 / (k + 1);
  }
  while (true) {
    const Number first = lambda[letter[last]] * inverse[repeats[last]];
    Sum sum{first * (*point)[0], first * (*point)[1], first * (*point)[2], first * (*point)[3]};
    ++point;
    for (int i = letter[last] + 1; i < n; ++i, ++point) {
      for (int c = 0; c < 4; ++c) sum[c] = sum[c] + lambda[i] * (*point)[c];
    }

    int k = last - 1;
    for (; k >= 0; --k) {
      const Number factor = lambda[letter[k]] * ((k + 2) * inverse[repeats[k]]);
      const bool starts_level = repeats[k] > 1 || letter[k] == 0;
      for (int c = 0; c < 4; ++c)
        sum[c] = starts_level ? factor * sum[c] : partial[k][c] + factor * sum[c];
      if (letter[k] < n - 1) break;
    }
    if (k < 0) return sum;
    for (int c = 0; c < 4; ++c) partial[k][c] = sum[c];
    const int next = letter[k] + 1;
    for (int j = k; j < d; ++j) {
      letter[j] = next;
      repeats[j] = j - k + 1;
    }
  }
}

}  // namespace occ_spatch
