#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "occ_spatch/subd/bezier_net.hpp"
#include "occ_spatch/subd/ring.hpp"

namespace occ_spatch {

/// The corners of the unit square, counter-clockwise, as all quads here number theirs.
constexpr std::array<std::array<int, 2>, 4> kSquareCorners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};

/// The limit surface over one quad, at any level. It subdivides itself as far as it is asked to,
/// and keeps the parts, so it belongs to one thread.
class LimitCell {
 public:
  struct Vertex {
    std::shared_ptr<const VertexRing> ring;
    int spoke = 0;  ///< The one that leads to the next corner.
  };

  explicit LimitCell(std::array<Vertex, 4> corners);

  const Vertex& Corner(int corner) const { return corners_[corner]; }
  /// Whether the limit beside a corner is that of a uniform B-spline.
  bool IsRegularAt(int corner) const { return regular_[corner]; }
  /// The limit if all corners are regular. In any case it has the limit's points and derivatives
  /// along an edge between two regular corners.
  const Bicubic& Net();

  /// The quarter at a corner, with the same directions of u and v.
  LimitCell& Quarter(int corner);

  /// The limit at a point of the unit square.
  Jet At(gp_XY uv);

 private:
  std::array<Vertex, 4> corners_;
  std::array<bool, 4> regular_{};
  std::optional<Bicubic> net_;
  std::vector<LimitCell> quarters_;
};

}  // namespace occ_spatch
