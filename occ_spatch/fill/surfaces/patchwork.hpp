#pragma once

// What the kinds with several faces share. Each face is a problem of its own, within some edges of
// the rim and some inner ones.

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "occ_spatch/fill/check/judge.hpp"

namespace occ_spatch {

/// An edge of a problem, by its loop and its index there.
using EdgeId = std::pair<int, int>;

class Patchwork {
 public:
  using Solver = std::function<std::optional<Filling>(const Problem&, Judge&)>;

  /// Automatic sides may be creases.
  Patchwork(const Problem& problem, const Judge& judge);

  /// Where an edge of the rim starts. Inner edges end at these.
  TopoDS_Vertex VertexAt(const EdgeId& id) { return edges_.Vertex(id.first, id.second, 0); }

  /// Makes one face. It takes as islands the smaller loops of the model that lie on it.
  /// @param inner As the face uses them.
  bool AddFace(const std::vector<EdgeId>& rim, const std::vector<TopoDS_Edge>& inner,
               const Solver& solver);

  /// In degrees, between the two faces along an inner edge.
  double KinkAlong(const TopoDS_Edge& inner) const;

  /// Submits all faces as one candidate, unless they cross or lie back on each other.
  std::optional<Filling> Finish();

 private:
  BoundaryEdge CopyOf(const EdgeId& id);
  Problem ProblemOf(std::vector<Loop> loops) const;
  std::vector<Loop> IslandsOn(const FaceSampler& face);
  Loop Adopt(const Loop& loop, bool reversed);

  const Problem& posed_;
  Problem problem_;  // With the loops that were taken.
  Judge judge_;
  RimEdges edges_;
  std::map<EdgeId, RimPiece> pieces_;
  ShapeIndex inner_;
  std::vector<std::vector<std::vector<gp_XYZ>>> normals_;  // Along each of those, for each face.
  Candidate candidate_;
};

}  // namespace occ_spatch
