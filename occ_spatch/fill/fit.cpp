#include "occ_spatch/fill/fit.hpp"

#include "occ_spatch/base/occt_version.hpp"
#include "occ_spatch/fill/fit_goals.hpp"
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

/// Lowers the outline's goals until a surface meets them.
Filling FitOrRelax(Outline& outline, const FillOptions& options, Plans& plans, Obstacles& obstacles,
                   const Message_ProgressRange& range) {
  for (int round = 0;; ++round) {
    Verifier verifier(outline, options, obstacles, range);
    if (std::optional<Filling> filling = FitToGoals(outline, options, plans, verifier))
      return std::move(*filling);
    const bool missed = verifier.Nearest() && verifier.Summary().Cause() != HoleCause::Collides;
    if (!Relax(outline, missed ? &*verifier.Nearest() : nullptr, round, options.angle))
      throw verifier.Summary();
  }
}

}  // namespace

Filling FitFilling(Outline& outline, const FillOptions& options, Plans& plans, Obstacles& obstacles,
                   const Message_ProgressRange& range) {
  const Goals asked = GoalsOf(outline);
  Filling first = FitOrRelax(outline, options, plans, obstacles, range);
  const std::optional<Goals> creased = WithSteepSidesCreased(asked, outline, first);
  if (!creased) return first;
  Outline other = outline;
  SetGoals(*creased, other);
  try {
    Filling second = FitOrRelax(other, options, plans, obstacles, range);
    if (TangentSides(other) < TangentSides(outline) ||
        second.largest_curvature > first.largest_curvature)
      return first;
    SetGoals(GoalsOf(other), outline);
    return second;
  } catch (const Refusal&) {
    return first;
  }
}

}  // namespace occ_spatch
