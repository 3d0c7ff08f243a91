#pragma once

// Which exact surfaces the parts of a rim lie on, and the ways to cover the rim with them.

#include <deque>
#include <functional>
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

/// The edges of a problem's outer loop, or of both rims of a wall, in one list. A stroke is a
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
};

/// The neighbours' own surfaces and the planes; with `round`, the other primitives too. The work
/// on those is bounded, so a long rim may have more.
std::deque<Support> SupportsOf(const RimStrokes& rim, bool round);

/// Whether a new exact surface holds a convincing part of the outer loop.
bool HasExactRun(const Problem& problem);

/// For each edge, its support.
using RimCover = std::vector<const Support*>;

/// Some covers by exactly so many supports, of which at most one holds a single stroke.
std::vector<RimCover> CoversOf(const RimStrokes& rim, const std::deque<Support>& supports,
                               int count);

/// The cover in which each edge continues its neighbour; empty if one has no support.
RimCover CoverByNeighbours(const RimStrokes& rim, const std::deque<Support>& supports);

}  // namespace occ_spatch
