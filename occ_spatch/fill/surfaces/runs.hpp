#pragma once

// Which exact surfaces the parts of a rim lie on.

#include <deque>
#include <optional>
#include <vector>

#include "occ_spatch/exact/primitive.hpp"
#include "occ_spatch/exact/traces.hpp"
#include "occ_spatch/fill/network/carrier.hpp"
#include "occ_spatch/fill/surfaces/patchwork.hpp"

namespace occ_spatch {

/// A longer rim is not searched for runs, since that takes time as the square of this.
constexpr int kMostEdgesForRuns = 400;

/// So many strokes do not lie on one surface by chance.
constexpr int kConvincing = 3;

/// The edges of a problem's rims, in one list. A stroke is a
/// row of edges on one line or circle, or else one edge.
struct RimStrokes {
  explicit RimStrokes(const Problem& posed);

  int Edges() const { return Size(ids); }
  /// Round its own loop.
  int Next(int edge) const;
  int Previous(int edge) const;
  const BoundaryEdge& Source(int edge) const {
    return problem.loops[ids[edge].first].edges[ids[edge].second];
  }
  std::vector<int> EdgesOf(int loop) const;
  /// The number of strokes that some edges belong to.
  int StrokesOf(const std::vector<int>& edges) const;

  const Problem& problem;
  std::vector<EdgeId> ids;
  std::vector<Trace> traces;   ///< Without normals.
  std::vector<int> stroke_of;  ///< Each edge: one of its stroke's edges.
  std::vector<bool> straight;
};

/// A surface that holds some edges.
struct Support {
  Carrier carrier;
  std::optional<Primitive> primitive;  ///< None for a neighbour's free-form surface.
  bool is_neighbour = false;
  std::vector<bool> holds = {};  ///< For each edge.
  int strokes = 0;
  bool has_rim = false;  ///< It holds a whole loop.
};

/// The neighbours' own surfaces and the planes; with `round`, the other primitives too. The work
/// on those is bounded, so a long rim may have more.
std::deque<Support> SupportsOf(const RimStrokes& rim, bool round);

/// Those of a ring of faces, each with an edge on both rims.
std::deque<Support> SupportsAcross(const RimStrokes& wall);

/// Whether a new exact surface holds a convincing part of the outer loop.
bool HasExactRun(const Problem& problem);

}  // namespace occ_spatch
