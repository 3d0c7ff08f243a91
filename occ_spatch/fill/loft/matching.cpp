#include "occ_spatch/fill/loft/matching.hpp"

#include <algorithm>
#include <cmath>

#include <gp_Quaternion.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/bisect.hpp"
#include "occ_spatch/base/vectors.hpp"

namespace occ_spatch {
namespace {

// A closed chain is compared by so many points; cubics through them follow a circle within 1e-6.
constexpr int kPoints = 128;
// The search ends at a step of this share of the chains, which is a twist of 0.0004°.
constexpr double kLastStep = 1e-6;
// The cost of stretching one chain along the other, beside 1 for tangents that differ by 60°; and
// the most that it may shrink, which keeps the order of its points.
constexpr double kStretchCost = 0.2;
constexpr double kMostShrinking = 0.7;
// Beyond this cosine between the chains' axes, the least rotation between them is ill defined.
constexpr double kTurnsBack = -0.5;
// As shares of a chain: corners within half a side of a square belong together, and a cut this near
// to a vertex would leave a sliver of an edge.
constexpr double kNearCorner = 0.125;
constexpr double kNearVertex = 2e-3;

/// A closed chain about its centre, scaled to the length of a unit circle.
struct Outline {
  explicit Outline(const LoftChain& chain) {
    for (int k = 0; k < kPoints; ++k) {
      const double s = 1.0 * k / kPoints;
      points.push_back(chain.At(chain.Locate(s, s + 1)).point);
      centre += points.back() / kPoints;
    }
    for (gp_XYZ& point : points) point = (point - centre) * 2 * kPi / chain.Length();
    for (int k = 0; k < kPoints; ++k) axis += points[k] ^ points[(k + 1) % kPoints];
    axis = Normalized(axis);
  }

  /// The point and the unit tangent, by Catmull and Rom's cubics.
  std::pair<gp_XYZ, gp_XYZ> At(double s) const {
    const double whole = std::floor(s * kPoints);
    const double t = s * kPoints - whole;
    const auto p = [&](int k) { return points[Wrap(static_cast<int>(whole) + k, kPoints)]; };
    const gp_XYZ a = (p(1) - p(-1)) / 2;
    const gp_XYZ c = (p(2) - p(-1)) / 2 + 1.5 * (p(0) - p(1));
    const gp_XYZ b = p(1) - p(0) - a - c;
    return {p(0) + t * (a + t * (b + t * c)), Normalized(a + t * (2 * b + 3 * t * c))};
  }

  /// Turns it to the axis of another, as it would be carried along a duct without twist.
  void CarryTo(const Outline& other) {
    const auto mirrored = [](const gp_XYZ& v, const gp_XYZ& normal) {
      return v - 2 * (v * normal) * normal;
    };
    const gp_Quaternion least{gp_Vec(axis), gp_Vec(other.axis)};
    // Two reflections, after Wang and others, "Computation of rotation minimizing frames", 2008.
    const gp_XYZ first = Normalized(other.centre - centre);
    const gp_XYZ second = Normalized(other.axis - mirrored(axis, first));
    for (gp_XYZ& point : points) {
      point = axis * other.axis > kTurnsBack ? (least * gp_Vec(point)).XYZ()
                                             : mirrored(mirrored(point, first), second);
    }
  }

  std::vector<gp_XYZ> points;
  gp_XYZ centre;
  gp_XYZ axis;
};

double ShiftAt(const Matching::Waves& waves, double s) {
  double shift = waves[0];
  for (int k = 1; k < Size(waves); k += 2) {
    const double phase = kPi * (k + 1) * s;
    if (waves[k] != 0) shift += waves[k] * std::cos(phase);
    if (waves[k + 1] != 0) shift += waves[k + 1] * std::sin(phase);
  }
  return shift;
}

class WaveSearch {
 public:
  WaveSearch(const LoftChain& first, const LoftChain& second)
      : first_(first),
        second_(second),
        smooth_(first.Creases().empty() && second.Creases().empty()) {
    if (first_.axis.SquareModulus() * second_.axis.SquareModulus() > 0) second_.CarryTo(first_);
  }

  /// Corners are left to the anchors, and get a shift alone.
  Matching::Waves Run() {
    for (int k = 0; k < kPoints; ++k) Try({1.0 * k / kPoints});
    Descend(1);
    if (smooth_) Descend(Size(best_));
    return best_;
  }

 private:
  void Descend(int terms) {
    for (double step = 1.0 / kPoints; step > kLastStep;) {
      bool moved = false;
      for (int k = 0; k < 2 * terms; ++k) {
        Matching::Waves waves = best_;
        waves[k / 2] += k % 2 == 0 ? step : -step;
        moved = Try(waves) || moved;
      }
      if (!moved) step /= 2;
    }
  }

  bool Try(const Matching::Waves& waves) {
    double cost = 0;
    double before = ShiftAt(waves, -1.0 / kPoints);
    for (int k = 0; k < kPoints; ++k) {
      const double s = 1.0 * k / kPoints;
      const double shift = ShiftAt(waves, s);
      const double stretch = (shift - std::exchange(before, shift)) * kPoints;
      if (stretch < -kMostShrinking) return false;
      const auto [point, tangent] = first_.At(s);
      const auto [other_point, other_tangent] = second_.At(s + shift);
      cost += (point - other_point).SquareModulus() + kStretchCost * stretch * stretch +
              (smooth_ ? (tangent - other_tangent).SquareModulus() : 0);
    }
    if (!(cost < least_)) return false;
    least_ = cost;
    best_ = waves;
    return true;
  }

  Outline first_;
  Outline second_;
  bool smooth_;
  Matching::Waves best_{};
  double least_ = HUGE_VAL;
};

}  // namespace

Matching::Matching(const LoftChain& first, const LoftChain& second) : closed_(first.IsClosed()) {
  if (closed_) {
    waves_ = WaveSearch(first, second).Run();
  } else {
    anchors_ = {{0, 0}, {1, 0}};
  }
  AnchorCreases(first, second);
  AnchorAtJoints(first, second);
}

double Matching::Between(double from, double to) const {
  return closed_ ? std::remainder(to - from, 1) : to - from;
}

double Matching::ToNearest(double from, const std::vector<double>& others) const {
  double nearest = HUGE_VAL;
  for (const double other : others) {
    if (std::abs(Between(from, other)) < std::abs(nearest)) nearest = Between(from, other);
  }
  return nearest;
}

void Matching::Anchor(double s, double correction) {
  const std::pair anchor(s - std::floor(s), correction);
  anchors_.insert(std::lower_bound(anchors_.begin(), anchors_.end(), anchor), anchor);
}

void Matching::AnchorCreases(const LoftChain& first, const LoftChain& second) {
  std::vector<double> images;
  for (const double s : first.Creases()) images.push_back(s + waves_[0]);
  for (int k = 0; k < Size(images); ++k) {
    const double way = ToNearest(images[k], second.Creases());
    const bool mutual = std::abs(way) <= kNearCorner &&
                        std::abs(way + ToNearest(images[k] + way, images)) < kLastStep;
    if (mutual) Anchor(first.Creases()[k], way);
  }
}

void Matching::AnchorAtJoints(const LoftChain& first, const LoftChain& second) {
  const auto snap = [&](double s, double way) {
    const auto near = [&](const auto& anchor) {
      return std::abs(Between(s, anchor.first)) <= 2 * kNearVertex;
    };
    if (std::abs(way) > kNearVertex || std::any_of(anchors_.begin(), anchors_.end(), near))
      return false;
    Anchor(s, (*this)(s) + way - s - ShiftAt(waves_, s));
    return true;
  };
  for (const double s : first.Creases()) snap(s, ToNearest((*this)(s), second.Joints()));
  for (const double crease : second.Creases()) {
    const double way = ToNearest(Inverse(crease), first.Joints());
    const double s = Inverse(crease) + way;
    if (std::isfinite(way)) snap(s, Between((*this)(s), crease));
  }
  if (!closed_ || !first.Creases().empty() || !second.Creases().empty()) return;
  for (const double s : first.Joints()) {
    if (!snap(s, ToNearest((*this)(s), second.Joints()))) continue;
    seam_ = s;
    return;
  }
}

double Matching::operator()(double s) const {
  if (anchors_.empty()) return s + ShiftAt(waves_, s);
  const double own = closed_ ? s - std::floor(s) : std::clamp(s, 0.0, 1.0);
  const auto above = std::upper_bound(anchors_.begin(), anchors_.end(), std::pair(own, HUGE_VAL));
  auto low = above == anchors_.begin() ? anchors_.back() : above[-1];
  auto high = above == anchors_.end() ? anchors_.front() : above[0];
  if (above == anchors_.begin()) low.first -= 1;
  if (above == anchors_.end()) high.first += closed_ ? 1 : 2;
  const double share = (own - low.first) / (high.first - low.first);
  return s + ShiftAt(waves_, s) + low.second + share * (high.second - low.second);
}

double Matching::Inverse(double s) const {
  const double near = s - waves_[0];
  return Bisect(near - 1, near + 1, [&](double t) { return (*this)(t) > s; });
}

}  // namespace occ_spatch
