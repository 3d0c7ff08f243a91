#pragma once

#include <optional>

#include <Message_ProgressRange.hxx>

#include "occ_spatch/fill/check/collisions.hpp"
#include "occ_spatch/fill/check/rim.hpp"
#include "occ_spatch/fill/holes/refusal.hpp"

namespace occ_spatch {

/// With both empty, the candidate is within the limits at its rim, but is no sound face.
struct Verdict {
  std::optional<Filling> accepted;
  EdgeSet missed;  ///< The edges on which it is over the limits.
};

/// Measures the candidates for one problem, however they were made, and remembers why they failed.
class Judge {
 public:
  Judge(const Problem& problem, Obstacles& obstacles, const Message_ProgressRange& range)
      : problem_(problem), obstacles_(obstacles), range_(range) {}

  /// A fresh judge in the same surroundings.
  Judge Aside(const Problem& problem) const { return {problem, obstacles_, range_}; }

  const std::vector<Loop>& LoopsOfModel() const { return obstacles_.Loops(); }

  Verdict Submit(Candidate candidate);
  /// Takes note of a fit that is over the limits at its own samples.
  void Note(const SampledRim& rim, const FitReport& fit);
  /// Takes note of a candidate that could not be made.
  void Note(const Refusal& flaw);

  /// Of the candidate that came nearest to the limits without meeting them.
  const std::optional<RimMiss>& Nearest() const { return nearest_; }
  /// Of the first candidate that met them.
  const std::optional<Refusal>& Flaw() const { return flaw_; }

  /// Why none was accepted: the cause, the place and the best figures.
  Refusal Summary() const;

  /// @throws Cancelled
  void CheckCancelled() const;

 private:
  void Note(const RimMiss& miss);

  const Problem& problem_;
  Obstacles& obstacles_;
  const Message_ProgressRange& range_;
  std::optional<RimMiss> nearest_;
  std::optional<Refusal> flaw_;
};

}  // namespace occ_spatch
