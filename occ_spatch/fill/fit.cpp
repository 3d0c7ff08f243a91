#include "occ_spatch/fill/fit.hpp"

#include <algorithm>

#include "occ_spatch/base/occt_version.hpp"
#include "occ_spatch/fill/fit_surfaces.hpp"
#include "occ_spatch/fill/verify_faces.hpp"

namespace occ_spatch {
namespace {

// An S-patch that bends more than this, beside what its rim calls for, must stand comparison.
constexpr double kFairEnough = 1.15;

/// A candidate on which OCCT throws is a candidate that failed.
template <class Fit>
std::optional<Filling> Guarded(Verifier& verifier, const Fit& fit) {
  try {
    return fit();
  } catch (const Standard_Failure& failure) {
    verifier.Note(Refusal(HoleCause::Internal, "OpenCASCADE failed with " + Describe(failure)));
    return std::nullopt;
  }
}

std::optional<Filling> FitToGoals(const Outline& outline, const FillOptions& options, Plans& plans,
                                  Verifier& verifier) {
  const bool suits = SuitsSPatch(outline, options);
  const bool forced = suits && options.conversion.form != Form::Auto;
  const auto plane = [&] { return FitPlane(outline, options, verifier); };
  std::optional<Filling> first;
  if (!forced) first = Guarded(verifier, plane);
  // On a flat rim, what rules out the plane rules out every surface.
  if (first || (verifier.Flaw() && verifier.Flaw()->Cause() != HoleCause::Internal)) return first;
  if (suits)
    first = Guarded(verifier, [&] { return FitSPatchFaces(outline, options, plans, verifier); });
  if (forced && !first) first = Guarded(verifier, plane);
  if (first && (forced || first->largest_curvature <= kFairEnough * CalledForCurvature(outline)))
    return first;
  std::optional<Filling> second =
      Guarded(verifier, [&] { return FitTrimmedBSpline(outline, options, verifier); });
  const bool fairer =
      !first || (second && second->largest_curvature < 0.9 * first->largest_curvature);
  return fairer ? second : first;
}

/// Makes creases of automatic sides: of those with one of the `edges`, or if none is given, of all.
/// @return Whether that changed any.
bool Relax(Outline& outline, const std::set<std::pair<int, int>>& edges, double wished_kink) {
  bool changed = false;
  for (int l = 0; l < Size(outline.loops); ++l) {
    for (LoopSide& side : outline.loops[l].sides) {
      const bool named =
          edges.empty() || edges.lower_bound({l, side.first}) != edges.lower_bound({l, side.end});
      const bool higher =
          side.goal.continuity == Continuity::G1 || (wished_kink == 0 && side.goal.wished_kink > 0);
      if (!side.goal.automatic || !named || !higher) continue;
      side.goal = {Continuity::G0, true, wished_kink};
      changed = true;
    }
  }
  return changed;
}

}  // namespace

Filling FitFilling(Outline& outline, const FillOptions& options, Plans& plans, Obstacles& obstacles,
                   const Message_ProgressRange& range) {
  for (int round = 0;; ++round) {
    Verifier verifier(outline, options, obstacles, range);
    if (std::optional<Filling> filling = FitToGoals(outline, options, plans, verifier))
      return std::move(*filling);
    // First the sides that missed are only kept nearly tangent, then all, and at last none.
    const double wish = std::max(0.5, 5 * options.angle);
    const bool missed = verifier.Nearest() && verifier.Summary().Cause() != HoleCause::Collides;
    if (missed && round == 0 && Relax(outline, verifier.Nearest()->edges, wish)) continue;
    if (missed && round <= 1 && Relax(outline, {}, wish)) continue;
    if (!Relax(outline, {}, 0)) throw verifier.Summary();
  }
}

}  // namespace occ_spatch
