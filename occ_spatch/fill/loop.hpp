#pragma once

// A boundary loop as a polygon with curved sides: what all five steps of a fill work on.

#include <vector>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/fill/boundary_edge.hpp"

namespace occ_spatch {

/// In degrees. A side that misses tangency by less than this is still kept as smooth as it can be.
constexpr double kNearlyTangent = 3;

/// What a side is to get.
struct Goal {
  Continuity continuity = Continuity::G0;
  bool automatic = true;  ///< It may be lowered if it cannot be met.
  /// For a G0 side that is nearly tangent: the kink to aim for, in degrees, as a wish. Else 0.
  double wished_kink = 0;
};

/// A run of a loop's edges.
struct LoopSide {
  int first = 0;
  int end = 0;
  bool at_corner = false;  ///< It starts at a corner, and not merely at another kind of neighbour.
  Goal goal = {};
};

struct LoopSample {
  int edge = 0;
  double share = 0;
  BoundaryPoint at;  ///< With the neighbour's second derivatives.
};

struct Loop {
  /// Finds the sides, and describes the loop in `hole`. The edges are in order.
  explicit Loop(std::vector<BoundaryEdge> chain, int piece_of_faces = -1);

  /// The side that holds an edge.
  int SideOf(int edge) const;
  /// The first and the last sample of a side, whose index is taken modulo their number.
  const BoundaryPoint& Start(int side) const;
  const BoundaryPoint& End(int side) const;
  /// The other way round, with its neighbours turned over.
  Loop Reversed() const;

  std::vector<BoundaryEdge> edges;  ///< The first starts a side.
  std::vector<LoopSide> sides;      ///< At least one, in the order of `hole.rim`.
  std::vector<LoopSample>
      samples;                     ///< Dense enough to show its shape; with both ends of each edge.
  std::vector<int> first_samples;  ///< Of each edge, and then their number.
  gp_XYZ area;                     ///< Half of ∮ p × dp: it runs counter-clockwise about this.
  gp_XYZ centre;                   ///< Of its length.
  double length = 0;
  double radius = 0;  ///< From the centre to its farthest point.
  int piece;          ///< The connected faces that it bounds; −1 for loose curves.
  Hole hole;
  std::vector<int> islands;          ///< The numbers of the loops that bound its face with it.
  bool replaces_neighbours = false;  ///< They lie inside it, and only lend their tangent planes.
};

/// The loops around one missing face, with the outer one first.
struct Outline {
  std::vector<Loop> loops;
  std::vector<gp_XYZ> through;
};

/// Sorts loops from the largest down. Sizes and places are rounded, so that a trip through a file
/// keeps the order.
void SortLoops(std::vector<Loop>& loops);

}  // namespace occ_spatch
