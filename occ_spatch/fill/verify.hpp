#pragma once

// Step 4, verify: the judge of all candidates for one hole.

#include <optional>

#include <Message_ProgressRange.hxx>

#include "occ_spatch/fill/refusal.hpp"
#include "occ_spatch/fill/verify_collisions.hpp"
#include "occ_spatch/fill/verify_rim.hpp"

namespace occ_spatch {

enum class Verdict {
  Accepted,
  Missed,  ///< Over the limits at the rim, between the fit's samples.
  Flawed,  ///< Within them, but no sound face.
};

class Verifier {
 public:
  Verifier(const Outline& outline, const FillOptions& options, Obstacles& obstacles,
           const Message_ProgressRange& range)
      : outline_(outline), options_(options), obstacles_(obstacles), range_(range) {}

  /// Enters the measured figures in the filling.
  Verdict Judge(Filling& filling);
  /// Takes note of a fit that is over the limits at its own samples.
  void Note(const SampledRim& rim, const FitReport& fit);
  /// Takes note of a candidate that could not be made.
  void Note(const Refusal& flaw);

  /// Of the latest candidate that was judged.
  const RimMiss& Latest() const { return latest_; }
  /// Of the candidate that came nearest to the limits without meeting them.
  const std::optional<RimMiss>& Nearest() const { return nearest_; }
  /// Of the first candidate that met them.
  const std::optional<Refusal>& Flaw() const { return flaw_; }

  /// Why none was accepted: the cause, the place, the best figures, and what would help.
  Refusal Summary() const;

  /// @throws Cancelled
  void CheckCancelled() const;

 private:
  void Note(const RimMiss& miss);

  const Outline& outline_;
  const FillOptions& options_;
  Obstacles& obstacles_;
  const Message_ProgressRange& range_;
  RimMiss latest_;
  std::optional<RimMiss> nearest_;
  std::optional<Refusal> flaw_;
};

}  // namespace occ_spatch
