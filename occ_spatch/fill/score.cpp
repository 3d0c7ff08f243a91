#include "occ_spatch/fill/score.hpp"

#include <cmath>

namespace occ_spatch {
namespace {

// A filling that bends more than this, beside what its rim calls for, must stand comparison.
constexpr double kFairEnough = 1.15;
// Peaks of curvature are sampled, so only one that is below this share of another is surely lower.
constexpr double kClearlyFairer = 0.9;
// Sums of the same lengths differ by less than this share.
constexpr double kEqualSums = 1e-9;

}  // namespace

bool IsBetter(const Filling& a, const Filling& b) {
  if (IsExact(a.candidate) != IsExact(b.candidate)) return IsExact(a.candidate);
  const double longer = a.measures.tangent_length - b.measures.tangent_length;
  if (std::abs(longer) > kEqualSums * a.measures.tangent_length) return longer > 0;
  const int more = Size(a.candidate.faces) - Size(b.candidate.faces);
  if (more != 0) return more < 0;
  return a.measures.largest_curvature < kClearlyFairer * b.measures.largest_curvature;
}

bool IsGoodEnough(const Filling& filling, const Problem& problem) {
  return IsExact(filling.candidate) ||
         filling.measures.largest_curvature <= kFairEnough * CalledForCurvature(problem);
}

}  // namespace occ_spatch
