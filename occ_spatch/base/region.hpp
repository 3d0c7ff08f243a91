#pragma once

#include <optional>
#include <utility>
#include <vector>

#include <gp_XY.hxx>

namespace occ_spatch {

/// The part of a plane that closed polygons bound, by the even-odd rule.
class Region {
 public:
  using Polygon = std::vector<gp_XY>;

  explicit Region(std::vector<Polygon> polygons);

  const std::vector<Polygon>& Polygons() const { return polygons_; }
  /// The corners of its bounding box.
  const gp_XY& Low() const { return low_; }
  const gp_XY& High() const { return high_; }

  /// Where a line lies inside, ascending. It runs along `axis`, which is 1 or 2 as in gp_XY::Coord,
  /// and has `level` as its other coordinate.
  std::vector<std::pair<double, double>> Intervals(int axis, double level) const;

  bool IsInBox(const gp_XY& point) const;
  bool Contains(const gp_XY& point) const;

  /// Where two segments cross, as a polygon and a vertex in it. Touching is no crossing, and
  /// nor is an angle under 10°, at which the chords of two curves cross near their cusp.
  std::optional<std::pair<int, int>> Crossing() const;

 private:
  int RowOf(double y) const;

  std::vector<Polygon> polygons_;
  gp_XY low_;
  gp_XY high_;
  /// The segments that reach into each of some even bands of y, so that Contains need not try all.
  std::vector<std::vector<std::pair<gp_XY, gp_XY>>> rows_;
};

/// Positive if the polygon runs counter-clockwise.
double SignedArea(const Region::Polygon& polygon);

}  // namespace occ_spatch
