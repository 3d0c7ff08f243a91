#include "occ_spatch/construct/polygon.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <gp_XY.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"

namespace occ_spatch {
namespace {

/// An area below this share of the squared size is rounding.
constexpr double kNoArea = 1e-12;

std::vector<gp_XY> InPlane(const std::vector<gp_XYZ>& polygon, const gp_Ax3& plane) {
  std::vector<gp_XY> flat;
  for (const gp_XYZ& corner : polygon) {
    const gp_XYZ offset = corner - plane.Location().XYZ();
    flat.emplace_back(offset * plane.XDirection().XYZ(), offset * plane.YDirection().XYZ());
  }
  return flat;
}

/// Counter-clockwise from a to b, in [0, 2π).
double TurnBetween(const gp_XY& a, const gp_XY& b) {
  const double angle = std::atan2(a ^ b, a * b);
  return angle < 0 ? angle + 2 * kPi : angle;
}

/// The part of a convex region on the left of the line from a to b.
std::vector<gp_XY> LeftPart(const std::vector<gp_XY>& region, const gp_XY& a, const gp_XY& b) {
  std::vector<gp_XY> part;
  for (int k = 0; k < Size(region); ++k) {
    const gp_XY& p = region[k];
    const gp_XY& q = region[(k + 1) % Size(region)];
    const double hp = (b - a) ^ (p - a);
    const double hq = (b - a) ^ (q - a);
    if (hp >= 0) part.push_back(p);
    if ((hp >= 0) != (hq >= 0)) part.push_back(p + hp / (hp - hq) * (q - p));
  }
  return part;
}

/// Whether the segments ab and cd cross or touch.
bool SegmentsMeet(const gp_XY& a, const gp_XY& b, const gp_XY& c, const gp_XY& d) {
  const gp_XY ab = b - a;
  const double slack = 1e-9 * ab.SquareModulus();
  const auto one_side = [&](double p, double q) {
    return std::min(p, q) > slack || std::max(p, q) < -slack;
  };
  const bool beyond =
      std::max(ab * (c - a), ab * (d - a)) < 0 || std::min(ab * (c - b), ab * (d - b)) > 0;
  return !beyond && !one_side(ab ^ (c - a), ab ^ (d - a)) &&
         !one_side((d - c) ^ (a - c), (d - c) ^ (b - c));
}

/// Of the diagonals from a reflex corner, the one whose least angle with the sides is largest.
std::optional<std::pair<int, int>> BestDiagonal(const std::vector<gp_XY>& corners) {
  constexpr double kStraight = 1e-3;  // What rounded coordinates do to an angle.
  const int n = Size(corners);
  const auto at = [&](int i) { return corners[Wrap(i, n)]; };
  const auto inner_angle = [&](int i) { return TurnBetween(at(i + 1) - at(i), at(i - 1) - at(i)); };
  // Negative if the diagonal leaves corner i outwards.
  const auto clearance = [&](int i, int j) {
    const double angle = TurnBetween(at(i + 1) - at(i), at(j) - at(i));
    return std::min(angle, inner_angle(i) - angle);
  };
  std::optional<std::pair<int, int>> best;
  double widest = kStraight;
  for (int i = 0; i < n; ++i) {
    if (inner_angle(i) < kPi + kStraight) continue;
    for (int j = i + 2; j < i + n - 1; ++j) {
      const double angle = std::min(clearance(i, j), clearance(j, i));
      bool better = angle > widest;
      for (int k = i + 1; better && k < i + n - 1; ++k) {
        better = k == j || k + 1 == j || !SegmentsMeet(at(i), at(j), at(k), at(k + 1));
      }
      if (!better) continue;
      widest = angle;
      best = {std::min(i, j % n), std::max(i, j % n)};
    }
  }
  return best;
}

}  // namespace

gp_XYZ MeanOf(const std::vector<gp_XYZ>& points) {
  return std::accumulate(points.begin(), points.end(), gp_XYZ()) / Size(points);
}

std::optional<gp_Ax3> MeanPlane(const std::vector<gp_XYZ>& polygon) {
  const gp_XYZ mean = MeanOf(polygon);
  gp_XYZ normal;
  double squares = 0;
  for (int k = 0; k < Size(polygon); ++k) {
    normal += (polygon[k] - mean) ^ (polygon[(k + 1) % Size(polygon)] - mean);
    squares += (polygon[k] - mean).SquareModulus();
  }
  if (normal.Modulus() <= kNoArea * squares) return std::nullopt;
  return gp_Ax3(mean, normal / squares);
}

std::optional<gp_XYZ> KernelCentre(const std::vector<gp_XYZ>& polygon) {
  const std::optional<gp_Ax3> plane = MeanPlane(polygon);
  if (!plane) return std::nullopt;
  const std::vector<gp_XY> corners = InPlane(polygon, *plane);
  const int n = Size(corners);
  double r = 0;
  for (const gp_XY& corner : corners) r = std::max(r, corner.Modulus());
  std::vector<gp_XY> kernel{{-r, -r}, {r, -r}, {r, r}, {-r, r}};
  for (int k = 0; k < n; ++k) kernel = LeftPart(kernel, corners[k], corners[(k + 1) % n]);

  double area = 0;
  gp_XY moment;
  for (int k = 1; k + 1 < Size(kernel); ++k) {
    const double part = (kernel[k] - kernel[0]) ^ (kernel[k + 1] - kernel[0]);
    area += part;
    moment += part / 3 * (kernel[0] + kernel[k] + kernel[k + 1]);
  }
  if (area <= kNoArea * r * r) return std::nullopt;
  const gp_XY centre = moment / area;
  double winding = 0;
  for (int k = 0; k < n; ++k) {
    winding += TurnBetween(corners[k] - centre, corners[(k + 1) % n] - centre);
  }
  if (winding > 3 * kPi) return std::nullopt;
  return plane->Location().XYZ() + centre.X() * plane->XDirection().XYZ() +
         centre.Y() * plane->YDirection().XYZ();
}

std::vector<std::vector<int>> ConvexParts(const std::vector<gp_XYZ>& polygon) {
  std::vector<std::vector<int>> parts{std::vector<int>(polygon.size())};
  std::iota(parts[0].begin(), parts[0].end(), 0);
  const std::optional<gp_Ax3> plane = MeanPlane(polygon);
  if (!plane) return parts;
  const std::vector<gp_XY> flat = InPlane(polygon, *plane);
  for (int p = 0; p < Size(parts);) {
    std::vector<int>& part = parts[p];
    std::vector<gp_XY> corners(part.size());
    for (int k = 0; k < Size(part); ++k) corners[k] = flat[part[k]];
    const auto diagonal = BestDiagonal(corners);
    if (!diagonal) {
      ++p;
      continue;
    }
    const auto first = part.begin() + diagonal->first;
    const auto last = part.begin() + diagonal->second;
    std::vector<int> cut(first, last + 1);
    part.erase(first + 1, last);
    parts.push_back(std::move(cut));
  }
  return parts;
}

}  // namespace occ_spatch
