#include "occ_spatch/exact/primitive_fit.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"

namespace occ_spatch {
namespace {

// A primitive changes by a shift, a turn about two lines square to its axis, and its two sizes.
using Change = Eigen::Matrix<double, 7, 1>;
using Curvature = Eigen::Matrix<double, 7, 7>;

// The degrees of freedom of each kind.
constexpr std::array<int, 5> kFreedoms{3, 5, 6, 4, 7};
// The derivative of a tilt is a difference over this step, which balances truncation and rounding.
constexpr double kTiltStep = 1e-5;
// Beside the largest curvature of the sum of squares: what is only rounding.
constexpr double kNoCurvature = 1e-14;
constexpr double kFirstDamping = 1e-6;
constexpr double kDampingFactor = 30;
constexpr int kMostSteps = 40;
// A step that leaves more than this share of the error is slow; a search is allowed a few.
constexpr double kSlowStep = 0.8;
constexpr int kMostSlowSteps = 4;
// An error this small is rounding.
constexpr double kNoError = 1e-14;

/// The direction in a known tangent plane that leaves the trace; zero without one.
gp_XYZ Across(const WeightedPoint& p) { return p.tilt_weight * (p.at.normal ^ p.at.tangent); }

double ErrorOf(const Primitive& primitive, const WeightedPoints& points) {
  double sum = 0;
  for (const WeightedPoint& p : points) {
    const Primitive::Offset offset = primitive.OffsetOf(p.at.point);
    sum +=
        std::pow(p.distance_weight * offset.distance, 2) + std::pow(offset.normal * Across(p), 2);
  }
  return std::isfinite(sum) ? std::sqrt(sum / Size(points)) : HUGE_VAL;
}

/// The sum of squares about a primitive, to second order in a change.
class Linearized {
 public:
  Linearized(const Primitive& primitive, const WeightedPoints& points)
      : primitive_(primitive), x_(SquareTo({}, primitive.axis)), y_(primitive.axis ^ x_) {
    for (const WeightedPoint& p : points) {
      const Primitive::Offset offset = primitive.OffsetOf(p.at.point);
      const Change row = Gradient(p.at.point, offset);
      Add(p.distance_weight * row, p.distance_weight * offset.distance);
      const gp_XYZ across = Across(p);
      if (across.SquareModulus() == 0) continue;
      const gp_XYZ beside = p.at.point + kTiltStep / p.tilt_weight * across;
      Add(p.tilt_weight / kTiltStep * (Gradient(beside, primitive.OffsetOf(beside)) - row),
          offset.normal * across);
    }
  }

  Primitive Step(double damping) const {
    const Curvature damped = curvature_ + damping * curvature_.trace() * Curvature::Identity();
    const Change c = -damped.llt().solve(slope_);
    const gp_XYZ turn = c(3) * x_ + c(4) * y_;
    // It turns about the points and not about its own origin, which may be far from them.
    const auto turned = [&](const gp_XYZ& v) {
      const gp_XYZ first = turn ^ v;
      return v + first + (turn ^ first) / 2;
    };
    return {primitive_.kind, turned(primitive_.origin) + gp_XYZ(c(0), c(1), c(2)),
            Normalized(turned(primitive_.axis)), primitive_.radius + c(5),
            primitive_.second + c(6)};
  }

  int Rank() const {
    const Change pivots = curvature_.ldlt().vectorD();
    return static_cast<int>((pivots.array() > kNoCurvature * pivots.maxCoeff()).count());
  }

 private:
  Change Gradient(const gp_XYZ& point, const Primitive::Offset& offset) const {
    const gp_XYZ moment = point ^ offset.normal;
    Change row;
    row << -offset.normal.X(), -offset.normal.Y(), -offset.normal.Z(), -(moment * x_),
        -(moment * y_), offset.by_radius, offset.by_second;
    return row;
  }

  void Add(const Change& row, double residual) {
    curvature_.noalias() += row * row.transpose();
    slope_ += residual * row;
  }

  Primitive primitive_;
  gp_XYZ x_;
  gp_XYZ y_;
  Curvature curvature_ = Curvature::Zero();
  Change slope_ = Change::Zero();
};

/// The centre and the radius of the sphere |q|² = 2c·q + d through the points' images under a map.
/// A known normal must lead to the centre. In a plane, `flatten` leaves z zero.
template <class Map>
std::pair<gp_XYZ, double> FitRound(const WeightedPoints& points, const Map& flatten) {
  Eigen::Matrix4d matrix = kNoCurvature * Eigen::Matrix4d::Identity();
  Eigen::Vector4d right = Eigen::Vector4d::Zero();
  const auto add = [&](const gp_XYZ& factors, double constant, double value) {
    const Eigen::Vector4d row(factors.X(), factors.Y(), factors.Z(), constant);
    matrix.noalias() += row * row.transpose();
    right += value * row;
  };
  for (const WeightedPoint& p : points) {
    const gp_XYZ q = flatten(p.at.point);
    add(2 * q, 1, q.SquareModulus());
    if (p.at.normal.SquareModulus() == 0) continue;
    const gp_XYZ across = (flatten(p.at.point + kTiltStep * Across(p)) - q) / kTiltStep;
    add(2 * across, 0, 2 * (across * q));
  }
  const Eigen::Vector4d fit = matrix.llt().solve(right);
  const gp_XYZ centre(fit(0), fit(1), fit(2));
  return {centre, std::sqrt(fit(3) + centre.SquareModulus())};
}

}  // namespace

std::optional<PrimitiveFit> FitAbout(const Axis& axis, PrimitiveKind kind,
                                     const WeightedPoints& points) {
  const auto meridian = [&](const gp_XYZ& point) {
    const gp_XYZ way = point - axis.origin;
    return gp_XYZ(axis.direction.CrossMagnitude(way), way * axis.direction, 0);
  };
  Primitive primitive{kind, axis.origin, axis.direction};
  if (kind == PrimitiveKind::Sphere) {
    std::tie(primitive.origin, primitive.radius) =
        FitRound(points, [](const gp_XYZ& p) { return p; });
  } else if (kind == PrimitiveKind::Torus) {
    const auto [centre, radius] = FitRound(points, meridian);
    primitive = {kind, axis.origin + centre.Y() * axis.direction, axis.direction, centre.X(),
                 radius};
  } else {
    gp_XYZ mean;
    for (const WeightedPoint& p : points) mean += meridian(p.at.point) / Size(points);
    // The main direction of the points in (r, z), as an angle from the axis.
    double sine = 0;
    double cosine = 0;
    for (const WeightedPoint& p : points) {
      const gp_XYZ q = meridian(p.at.point) - mean;
      sine += 2 * q.X() * q.Y();
      cosine += q.Y() * q.Y() - q.X() * q.X();
    }
    primitive = {kind, axis.origin + mean.Y() * axis.direction, axis.direction, mean.X(),
                 kind == PrimitiveKind::Cone ? std::atan2(sine, cosine) / 2 : 0};
  }
  const double error = ErrorOf(primitive, points);
  return error < HUGE_VAL ? std::optional(PrimitiveFit{primitive, error}) : std::nullopt;
}

PrimitiveFit Polish(const Primitive& start, const WeightedPoints& points, double hopeless) {
  PrimitiveFit fit{start, ErrorOf(start, points)};
  double damping = kFirstDamping;
  std::optional<Linearized> model;
  for (int step = 0, slow = 0; step < kMostSteps && fit.error > kNoError; ++step) {
    if (slow >= (fit.error > hopeless ? 1 : 2) * kMostSlowSteps) break;
    if (!model) model.emplace(fit.primitive, points);
    const Primitive next = model->Step(damping);
    const double error = ErrorOf(next, points);
    slow += error > kSlowStep * fit.error ? 1 : 0;
    if (error < fit.error) {
      fit = {next, error};
      model.reset();
      damping = std::max(kNoCurvature, damping / kDampingFactor);
    } else {
      damping *= kDampingFactor;
    }
  }
  return fit;
}

bool IsDetermined(const Primitive& primitive, const WeightedPoints& points) {
  return Linearized(primitive, points).Rank() >= kFreedoms.at(static_cast<int>(primitive.kind));
}

}  // namespace occ_spatch
