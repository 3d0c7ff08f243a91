#include "occ_spatch/base/region.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "occ_spatch/base/size.hpp"

namespace occ_spatch {
namespace {

struct PolygonSegment {
  gp_XY start;
  gp_XY end;
  std::pair<int, int> place;
  double from = 0;  // Its extent along the sweep.
  double to = 0;
};

/// Whether the ends of `b` lie on different sides of the line of `a`, by more than `slack`.
bool Straddles(const PolygonSegment& a, const PolygonSegment& b, double slack) {
  const gp_XY way = a.end - a.start;
  const double first = way ^ (b.start - a.start);
  const double second = way ^ (b.end - a.start);
  return first * second < 0 &&
         std::min(first * first, second * second) > slack * slack * way.SquareModulus();
}

}  // namespace

Region::Region(std::vector<Polygon> polygons) : polygons_(std::move(polygons)) {
  constexpr double kFar = std::numeric_limits<double>::max();
  low_ = {kFar, kFar};
  high_ = -low_;
  int count = 0;
  for (const Polygon& polygon : polygons_) {
    count += Size(polygon);
    for (const gp_XY& p : polygon) {
      low_ = {std::min(low_.X(), p.X()), std::min(low_.Y(), p.Y())};
      high_ = {std::max(high_.X(), p.X()), std::max(high_.Y(), p.Y())};
    }
  }
  rows_.resize(1 + static_cast<int>(std::sqrt(count)));
  for (const Polygon& polygon : polygons_) {
    for (int k = 0, before = Size(polygon) - 1; k < Size(polygon); before = k++) {
      const int a = RowOf(polygon[before].Y());
      const int b = RowOf(polygon[k].Y());
      for (int row = std::min(a, b); row <= std::max(a, b); ++row)
        rows_[row].emplace_back(polygon[before], polygon[k]);
    }
  }
}

int Region::RowOf(double y) const {
  const double share = (y - low_.Y()) / (high_.Y() - low_.Y());
  return share > 0 ? static_cast<int>(std::min(share * Size(rows_), Size(rows_) - 1.0)) : 0;
}

std::vector<std::pair<double, double>> Region::Intervals(int axis, double level) const {
  std::vector<double> cuts;
  for (const Polygon& polygon : polygons_) {
    for (int k = 0, before = Size(polygon) - 1; k < Size(polygon); before = k++) {
      const double a = polygon[before].Coord(3 - axis) - level;
      const double b = polygon[k].Coord(3 - axis) - level;
      if ((a > 0) == (b > 0)) continue;
      cuts.push_back((b * polygon[before].Coord(axis) - a * polygon[k].Coord(axis)) / (b - a));
    }
  }
  std::sort(cuts.begin(), cuts.end());
  std::vector<std::pair<double, double>> intervals;
  for (int k = 0; k + 1 < Size(cuts); k += 2) intervals.emplace_back(cuts[k], cuts[k + 1]);
  return intervals;
}

bool Region::IsInBox(const gp_XY& point) const {
  return point.X() >= low_.X() && point.X() <= high_.X() && point.Y() >= low_.Y() &&
         point.Y() <= high_.Y();
}

bool Region::Contains(const gp_XY& point) const {
  if (!IsInBox(point)) return false;
  bool inside = false;
  for (const auto& [start, end] : rows_[RowOf(point.Y())]) {
    const gp_XY a = start - point;
    const gp_XY b = end - point;
    if ((a.Y() > 0) != (b.Y() > 0) && ((a ^ b) > 0) == (b.Y() > 0)) inside = !inside;
  }
  return inside;
}

std::optional<std::pair<int, int>> Region::Crossing() const {
  // A sweep, aslant so that no straight rim is level with it.
  const gp_XY sweep(0.8507, 0.5257);
  std::vector<PolygonSegment> segments;
  for (int p = 0; p < Size(polygons_); ++p) {
    for (int k = 0; k < Size(polygons_[p]); ++k) {
      const gp_XY& a = polygons_[p][k];
      const gp_XY& b = polygons_[p][(k + 1) % Size(polygons_[p])];
      segments.push_back(
          {a, b, {p, k}, std::min(a * sweep, b * sweep), std::max(a * sweep, b * sweep)});
    }
  }
  std::sort(segments.begin(), segments.end(),
            [](const PolygonSegment& a, const PolygonSegment& b) { return a.from < b.from; });
  const double slack = 1e-9 * (high_ - low_).Modulus();
  for (auto a = segments.begin(); a != segments.end(); ++a) {
    for (auto b = a + 1; b != segments.end() && b->from <= a->to; ++b) {
      const gp_XY u = a->end - a->start;
      const gp_XY v = b->end - b->start;
      if (Straddles(*a, *b, slack) && Straddles(*b, *a, slack) &&
          6 * std::abs(u ^ v) > std::abs(u * v))
        return a->place;
    }
  }
  return std::nullopt;
}

double SignedArea(const Region::Polygon& polygon) {
  double area = 0;
  for (int k = 2; k < Size(polygon); ++k) {
    area += ((polygon[k - 1] - polygon[0]) ^ (polygon[k] - polygon[0])) / 2;
  }
  return area;
}

}  // namespace occ_spatch
