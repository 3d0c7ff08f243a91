#pragma once

#include <vector>

namespace occ_spatch {

/// A multi-index: n non-negative integers. L(n, d) is the set of those that add up to d, in
/// descending lexicographic order.
using Label = std::vector<int>;

/// C(n, k) for 0 ≤ k ≤ n < 128. A double, because 21! already overflows 64 bits.
double Binomial(int n, int k);

/// |s|! / ∏ sᵢ!
double Multinomial(const Label& label);

/// Those of all of L(n, d), in order.
std::vector<double> Multinomials(int n, int d);

/// The size of L(n, d).
inline double LabelCount(int n, int d) { return Binomial(n + d - 1, d); }

/// The position of a label in its set.
int LabelIndex(const Label& label);

/// Steps to the next label of the set; false after the last.
bool NextLabel(Label& label);

/// Calls visit(label, index) for all of L(n, d), in order.
template <class Visit>
void ForEachLabel(int n, int d, const Visit& visit) {
  Label label(n, 0);
  label[0] = d;
  int index = 0;
  do {
    visit(static_cast<const Label&>(label), index++);
  } while (NextLabel(label));
}

/// For each s in L(n, d − 1) and each i below n, the position of s + eᵢ in L(n, d).
std::vector<int> RaisedIndices(int n, int d);

/// Calls visit(a, b) with the positions of each pair of neighbours in the control net: s + eᵢ and
/// s + eᵢ₊₁, for s in L(n, d − 1).
template <class Visit>
void ForEachLink(int n, int d, const Visit& visit) {
  const std::vector<int> raised = RaisedIndices(n, d);
  for (std::size_t first = 0; first < raised.size(); first += n) {
    for (int i = 0; i < n; ++i) visit(raised[first + i], raised[first + (i + 1) % n]);
  }
}

}  // namespace occ_spatch
