#include "occ_spatch/fair/basis.hpp"

#include <math.hxx>
#include <math_Vector.hxx>

namespace occ_spatch {

const std::vector<std::pair<double, double>>& GaussRule(int nodes) {
  constexpr int kMostNodes = 16;
  static const auto kRules = [] {
    std::vector<std::vector<std::pair<double, double>>> rules(kMostNodes + 1);
    for (int n = 1; n <= kMostNodes; ++n) {
      math_Vector points(1, n);
      math_Vector weights(1, n);
      math::OrderedGaussPointsAndWeights(n, points, weights);
      for (int k = 1; k <= n; ++k) rules[n].emplace_back((1 + points(k)) / 2, weights(k) / 2);
    }
    return rules;
  }();
  return kRules.at(nodes);
}

}  // namespace occ_spatch
