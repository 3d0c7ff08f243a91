#pragma once

// The exact face of one hole, and the loops of other holes that lead into it.

#include <optional>

#include "occ_spatch/fill/task.hpp"

namespace occ_spatch {

class LostFace {
 public:
  /// The one exact face that fills a task. For a flat rim whose plane was refused, that plane.
  static std::optional<LostFace> Of(const Task& task);

  /// Whether an edge of a loop lies inside it, as where half a bore is lost too.
  bool IsTouchedBy(const Loop& loop) const;
  /// Whether it is flat, and a loop is a circle over it that may be the far end of a bore or a
  /// boss.
  bool IsOver(const Loop& loop) const;

 private:
  LostFace(FaceSampler face, const Problem& problem, bool flat)
      : face_(std::move(face)), limits_(problem.limits), flat_(flat) {}

  FaceSampler face_;
  Limits limits_;
  bool flat_;
};

}  // namespace occ_spatch
