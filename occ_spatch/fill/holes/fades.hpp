#pragma once

// Tangency that fades, as Continuity::Smooth asks. At a corner the rim's two tangents fix the new
// face's tangent plane. A side whose neighbour has another turns to that plane over a short way.

#include <optional>
#include <vector>

#include "occ_spatch/fill/holes/problem.hpp"

namespace occ_spatch {

/// Gives the tangent sides that are `smooth` their fades. One too short for them becomes a crease.
void PlanFades(const Loop& loop, const std::vector<bool>& smooth, const Limits& limits,
               std::vector<Goal>& goals);

/// The problem's goals with longer fades; nothing if none can grow.
std::optional<Goals> WithLongerFades(const Problem& problem);

/// How the crease has opened at a point of the rim.
struct Opening {
  int end = 0;          ///< Of the side, as in Goal::fades.
  double distance = 0;  ///< From there.
  double angle = 0;     ///< To aim for, like Fade::angle.
};

/// Nothing outside the fades.
std::optional<Opening> OpeningAt(const Problem& problem, int loop, int edge, double share);

}  // namespace occ_spatch
