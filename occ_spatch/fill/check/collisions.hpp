#pragma once

// That the new faces keep clear of the rest of their body.

#include <optional>
#include <vector>

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/base/memo.hpp"
#include "occ_spatch/brep/face_sampler.hpp"
#include "occ_spatch/fill/holes/problem.hpp"

namespace occ_spatch {

/// Faces that share an edge may each be off it by the gap.
inline double CollisionMargin(const Problem& problem) { return 2 * problem.limits.gap; }

/// A place where two faces cross or lie on each other by more than `margin`, away from their rims.
std::optional<gp_XYZ> FindCollision(const FaceSampler& a, const FaceSampler& b, double margin);

/// The sum of a face's normals along a loop, if that lies on it within `margin`.
std::optional<gp_XYZ> NormalUnder(const FaceSampler& face, const Loop& loop, double margin);

/// The faces and the loops of a model. Safe to use from several threads.
class Obstacles {
 public:
  /// @param bodies For each face, the piece that it belongs to, as in Loop::piece.
  Obstacles(std::vector<TopoDS_Face> faces, std::vector<int> bodies,
            const std::vector<Loop>& loops);

  /// @throws Refusal if the face runs through one of its body, or covers a loop that is not its
  /// own.
  void Check(const FaceSampler& face, const Problem& problem);
  /// A loop of another hole that lies inside the face; null if there is none.
  const Loop* CoveredBy(const FaceSampler& face, const Problem& problem) const;

  const std::vector<Loop>& Loops() const { return loops_; }

 private:
  std::vector<TopoDS_Face> faces_;
  std::vector<int> bodies_;
  const std::vector<Loop>& loops_;
  BoxTree face_boxes_;
  BoxTree loop_boxes_;
  Memo<int, FaceSampler> samplers_;
};

}  // namespace occ_spatch
