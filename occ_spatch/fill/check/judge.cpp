#include "occ_spatch/fill/check/judge.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/fill/check/guides.hpp"
#include "occ_spatch/fill/check/interior.hpp"

namespace occ_spatch {
namespace {

// An edge has a part in a fit's failure if it is above this share of the limits, and of the worst.
constexpr double kNearLimit = 0.9;
constexpr double kNearWorst = 0.25;

}  // namespace

Verdict Judge::Submit(Candidate candidate) {
  try {
    Measures measures;
    RimMiss miss = MeasureRim(problem_, candidate, measures);
    if (miss.edges.empty()) {
      InspectFaces(problem_, candidate, measures);
      miss = MeasureGuides(problem_, measures);
    }
    if (!miss.edges.empty()) {
      Note(miss);
      return {std::nullopt, miss.edges};
    }
    for (const FaceSampler& face : measures.samplers) obstacles_.Check(face, problem_);
    return {Filling{std::move(candidate), std::move(measures)}, {}};
  } catch (const Refusal& flaw) {
    Note(flaw);
    return {};
  }
}

void Judge::Note(const SampledRim& rim, const FitReport& fit) {
  if (fit.excess.empty()) return;
  RimMiss miss;
  int k = 0;
  for (int l = 0; l < Size(rim.loops); ++l) {
    for (const RimSample& sample : rim.loops[l])
      miss.Add(fit.excess[k++], sample.point, l, sample.edge,
               std::max(kNearLimit, kNearWorst * fit.worst));
  }
  for (const RimLoop& guide : rim.guides) {
    for (const RimSample& sample : guide) miss.Add(fit.excess[k++], sample.point, 0, 0, HUGE_VAL);
  }
  for (const gp_XYZ& point : rim.through) miss.Add(fit.excess[k++], point, 0, 0, HUGE_VAL);
  Note(miss);
}

void Judge::Note(const Refusal& flaw) {
  if (!flaw_) flaw_ = flaw;
}

void Judge::Note(const RimMiss& miss) {
  if (!nearest_ || miss.excess.Worst() < nearest_->excess.Worst()) nearest_ = miss;
}

Refusal Judge::Summary() const {
  if (flaw_) return *flaw_;
  if (!nearest_ || !std::isfinite(nearest_->excess.Worst())) {
    return {HoleCause::BadOutline,
            "its rim crosses itself or encloses nothing, however it is laid flat"};
  }
  const Excess& best = nearest_->excess;
  std::string figures = Text("a gap of ", best.gap * problem_.limits.gap, " mm");
  if (best.kink > 0) figures += Text(", a kink of ", best.kink * problem_.limits.kink, "°");
  if (best.jump > 0)
    figures += Text(", a jump of curvature of ", best.jump * problem_.limits.jump, "%");
  return {HoleCause::OutOfReach, "the limits are out of reach: the best was " + figures +
                                     ", worst near " + problem_.Where(nearest_->place)};
}

void Judge::CheckCancelled() const { ThrowIfCancelled(range_); }

}  // namespace occ_spatch
