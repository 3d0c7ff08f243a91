#pragma once

namespace occ_spatch {

/// Where a test that fails at `from` and holds at `to` begins to hold, to rounding.
template <class Test>
double Bisect(double from, double to, const Test& holds) {
  constexpr int kBits = 50;
  for (int bit = 0; bit < kBits; ++bit) {
    const double middle = (from + to) / 2;
    (holds(middle) ? to : from) = middle;
  }
  return from;
}

}  // namespace occ_spatch
