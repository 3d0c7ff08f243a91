#pragma once

// A boundary loop as a polygon with curved sides.

#include <array>
#include <optional>
#include <vector>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/fill/holes/boundary_edge.hpp"

namespace occ_spatch {

/// In degrees. By more than this the rim turns at a corner, or its neighbours meet in a crease;
/// exporters leave less between edges that were meant to be tangent.
constexpr double kLeastTurn = 2;

/// A run of a loop's edges.
struct LoopSide {
  int first = 0;
  int end = 0;
  bool at_corner = false;  ///< It starts at a corner, and not merely at another kind of neighbour.
  int number = 0;          ///< HoleSide::number.
  double length = 0;
  gp_XYZ middle = {};
};

struct LoopSample {
  int edge = 0;
  double share = 0;
  BoundaryPoint at;  ///< With the neighbour's second derivatives.
};

/// What a loop is among the others of its model.
struct LoopRole {
  int number = 0;     ///< Hole::number.
  int island_of = 0;  ///< Hole::island_of.
  int joined_to = 0;  ///< Hole::joined_to.
  bool outer_rim = false;
  bool replaces_neighbours = false;  ///< They lie inside it, and only lend their tangent planes.
  bool construction = false;         ///< Hole::construction.
  double crack = 0;                  ///< Hole::crack.
  int solid = -1;                    ///< Which solid its file gave its faces as; −1 if none.
  double slack = 0;  ///< The gap that cracks between its neighbours call for; else 0.
  /// Of a bridge: the two edges that were added to join its ends.
  std::optional<std::array<int, 2>> rails = std::nullopt;
};

struct Loop {
  /// The edges are in order.
  explicit Loop(std::vector<BoundaryEdge> chain, int piece_of_faces = -1);

  /// The side that holds an edge.
  int SideOf(int edge) const;
  /// How far a point of an edge is from the start of its side, and from the end, along the rim.
  std::array<double, 2> FromEndsOfSide(int edge, double share) const;
  /// The index of the first and of the last sample of a side.
  int FirstSample(int side) const { return first_samples[sides[side].first]; }
  int LastSample(int side) const { return first_samples[sides[side].end] - 1; }
  /// The rim at a sample, whose index is taken modulo their number.
  const BoundaryPoint& At(int sample) const { return samples[Wrap(sample, Size(samples))].at; }
  /// For each corner, the edges from there up to the next corner.
  std::vector<std::pair<int, int>> EdgesBetweenCorners() const;
  /// The other way round, with its neighbours turned over.
  Loop Reversed() const;

  std::vector<BoundaryEdge> edges;  ///< The first starts a side, at a corner if there is one.
  std::vector<LoopSide> sides;      ///< At least one.
  /// Dense enough to show its shape; with both ends of each edge.
  std::vector<LoopSample> samples;
  std::vector<int> first_samples;  ///< Of each edge, and then their number.
  int corners = 0;
  gp_XYZ area;    ///< Half of ∮ p × dp: it runs counter-clockwise about this.
  gp_XYZ centre;  ///< Of its length.
  double length = 0;
  double radius = 0;  ///< From the centre to its farthest point.
  double size = 0;    ///< The diagonal of its bounding box,
  gp_XYZ place;       ///< and the middle of that.
  int piece;          ///< The connected faces that it bounds; −1 for loose curves.
  LoopRole role;
};

/// Sorts loops from the largest down. Sizes and places are rounded, so that a trip through a file
/// keeps the order.
void SortLoops(std::vector<Loop>& loops);

}  // namespace occ_spatch
