#include "occ_spatch/fill/verify.hpp"

#include <cmath>

#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/fill/verify_faces.hpp"

namespace occ_spatch {

Verdict Verifier::Judge(Filling& filling) {
  try {
    latest_ = MeasureRim(outline_, options_, filling);
    if (!latest_.edges.empty()) {
      Note(latest_);
      return Verdict::Missed;
    }
    InspectFaces(outline_, options_, filling);
    for (const FaceSampler& face : filling.samplers)
      obstacles_.Check(face, outline_, options_.tolerance);
    return Verdict::Accepted;
  } catch (const Refusal& flaw) {
    Note(flaw);
    return Verdict::Flawed;
  }
}

void Verifier::Note(const SampledRim& rim, const FitReport& fit) {
  if (fit.excess.empty()) return;
  RimMiss miss;
  int k = 0;
  for (int l = 0; l < Size(rim.loops); ++l) {
    for (const RimSample& sample : rim.loops[l])
      miss.Add(fit.excess[k++], sample.point, l, sample.edge, std::max(0.9, fit.worst / 4));
  }
  for (const gp_XYZ& point : rim.through) miss.Add(fit.excess[k++], point, 0, 0, HUGE_VAL);
  Note(miss);
}

void Verifier::Note(const Refusal& flaw) {
  if (!flaw_) flaw_ = flaw;
}

void Verifier::Note(const RimMiss& miss) {
  if (!nearest_ || miss.excess.Worst() < nearest_->excess.Worst()) nearest_ = miss;
}

Refusal Verifier::Summary() const {
  if (flaw_) return *flaw_;
  if (!nearest_ || !std::isfinite(nearest_->excess.Worst())) {
    return {HoleCause::BadOutline,
            "its rim crosses itself or encloses nothing, however it is laid flat"};
  }
  const Excess& best = nearest_->excess;
  std::string figures = Text("a gap of ", best.gap * options_.tolerance, " mm");
  if (best.kink > 0) figures += Text(", a kink of ", best.kink * options_.angle, "°");
  if (best.jump > 0)
    figures += Text(", a jump of curvature of ", best.jump * options_.curvature, "%");
  return {HoleCause::OutOfReach, "the limits are out of reach: the best was " + figures +
                                     ", worst near " + Place(nearest_->place)};
}

void Verifier::CheckCancelled() const { ThrowIfCancelled(range_); }

}  // namespace occ_spatch
