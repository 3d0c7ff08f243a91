#pragma once

// One missing face, as all that a surface and its judge need to know.

#include <array>
#include <string>
#include <vector>

#include <gp_Trsf.hxx>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/fill/holes/loop.hpp"

namespace occ_spatch {

/// The end of a tangent side, along which a crease opens.
struct Fade {
  double length = 0;
  double angle = 0;  ///< At the corner, in radians about the rim, from the neighbour's normal.
};

/// What a side is to get.
struct Goal {
  Continuity continuity = Continuity::G0;
  bool automatic = true;  ///< It may be lowered if it cannot be met.
  /// For a G0 side that is nearly tangent: the kink to aim for, in degrees, as a wish. Else 0.
  double wished_kink = 0;
  std::array<Fade, 2> fades = {};  ///< At its start and at its end.

  bool Fades() const { return fades[0].angle != 0 || fades[1].angle != 0; }
  bool IsTangent() const { return continuity != Continuity::G0; }
};

/// For each loop of a problem, those of its sides.
using Goals = std::vector<std::vector<Goal>>;

/// How closely the new faces must meet their neighbours, in the units of FillOptions.
struct Limits {
  double gap = 0;
  double kink = 0;
  double jump = 0;
};

/// Nothing changes a problem once it is posed. To ask for less is to pose another.
struct Problem {
  const Loop& Outer() const { return loops.front(); }
  /// How many loops are no islands. They come first.
  int Rims() const;
  const Goal& GoalAt(int loop, int edge) const { return goals[loop][loops[loop].SideOf(edge)]; }
  /// A point for a message, where the user's document has it.
  std::string Where(const gp_XYZ& point) const { return Place(point, placement); }

  std::vector<Loop> loops;  ///< The outer one, and then its islands.
  Limits limits;
  Options conversion;  ///< For the new faces.
  gp_Trsf placement = {};
  Goals goals = {};
  bool hurried =
      false;  ///< It is a compromise with others to follow, and worth only a short search.
  std::vector<gp_XYZ> through = {};
  bool wall = false;         ///< The first two loops are the rims of one periodic face.
  bool fitted_only = false;  ///< No exact surface but a plane may close it.
  /// If not, its face may cover other loops, and then run through what stands in them.
  bool islands_known = true;
  std::vector<BoundaryEdge> guides = {};
  double bulge = 1;
  /// The gap that exact faces may leave, because the rim's edges stray from their own; else 0.
  double stray = 0;
};

/// Whether an automatic side could still ask for less.
bool CanYield(const Problem& problem);

/// The same problem with this goal on each automatic side that has a neighbour.
Problem WithAutomaticSides(Problem problem, Continuity continuity);

/// The sides of a loop, in its own order and frame, with the continuity that each is to get.
std::vector<HoleSide> SidesOf(const Problem& problem, int loop);

/// Whether it is a wall or a bridge. Those can continue a crease of their neighbours.
inline bool IsLofted(const Problem& problem) { return problem.wall || problem.Outer().role.rails; }

inline bool IsGuided(const Problem& problem) {
  return !problem.through.empty() || !problem.guides.empty();
}

/// Whether it has guides or fades.
bool IsShaped(const Problem& problem);

/// Whether its bulge asks for another surface than the fairest. That needs a tangent side.
bool IsBulged(const Problem& problem);

/// What a jump of curvature is measured against: the largest curvature of the neighbours on the
/// tangent sides. Flat ones count as having a radius of 100 times the hole's.
double NeighbourCurvature(const Problem& problem);

/// The largest curvature that the rim calls for: that of the tangent neighbours, of the rim's own
/// bends, or of a half-round across the hole.
double CalledForCurvature(const Problem& problem);

}  // namespace occ_spatch
