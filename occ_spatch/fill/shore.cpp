#include "occ_spatch/fill/shore.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/convert/adapt.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

constexpr int kSamples = 48;
constexpr int kMostExactDegree = 12;

/// Where each stretch starts, and the last one ends, on [0, 1], given their extents.
std::vector<double> Joints(const std::vector<double>& extents) {
  std::vector<double> joints{0};
  for (const double extent : extents) joints.push_back(joints.back() + extent);
  for (double& joint : joints) joint /= joints.back();
  return joints;
}

/// The edges' own parameters, scaled so that the speed does not jump between them.
std::vector<double> OwnJoints(const Path& side) {
  std::vector<double> extents{1};
  for (int k = 1; k < Size(side); ++k) {
    const double ratio = side[k].At(0).velocity.Modulus() / side[k - 1].At(1).velocity.Modulus();
    extents.push_back(extents.back() * (std::isnormal(ratio) ? ratio : 1));
  }
  return Joints(extents);
}

BezierCurve ExactCurve(const Path& side, const Knots& own, const Shore& shore, double tolerance) {
  const auto point = [&](double s) {
    const int k = own.Span(s);
    return Target(side[k].At((s - own.breaks[k]) / (own.breaks[k + 1] - own.breaks[k])), tolerance);
  };
  const gp_XYZ& first = shore.samples.front().target;
  const gp_XYZ& last = shore.samples.back().target;
  const double rounding = 1e-12 * (shore.length + first.Modulus());
  if ((point(0) - first).Modulus() + (point(1) - last).Modulus() > tolerance / 2) return {};
  for (int degree = 1; degree <= kMostExactDegree; ++degree) {
    BezierCurve curve = FitCurve(point, {degree}, rounding, 1).poles;
    if (std::all_of(shore.samples.begin(), shore.samples.end(), [&](const Shore::Sample& sample) {
          return (PointOn(curve, sample.by_curve) - point(sample.by_curve)).Modulus() <= rounding;
        })) {
      curve.front() = Weighted(first);
      curve.back() = Weighted(last);
      return curve;
    }
  }
  return {};
}

Shore SampleShore(const Path& before, const Path& side, const Path& after, double tolerance) {
  Shore shore;
  std::vector<double> lengths;
  for (const Stretch& stretch : side) {
    lengths.push_back(stretch.Length());
    shore.length += stretch.Length();
  }
  const Knots arc{1, Joints(lengths)};
  const Knots own{1, OwnJoints(side)};
  for (int j = 0; j <= kSamples; ++j) {
    // Chebyshev points hold a polynomial's ends as well as its middle.
    const double s = (1 - std::cos(kPi * j / kSamples)) / 2;
    const int k = arc.Span(s);
    const double share =
        j == kSamples ? 1 : side[k].ShareAtLength((s - arc.breaks[k]) * shore.length);
    const RimPoint at = side[k].At(share);
    shore.samples.push_back({Target(at, tolerance), at.neighbour, s,
                             (1 - share) * own.breaks[k] + share * own.breaks[k + 1]});
  }
  gp_XYZ& first = shore.samples.front().target;
  gp_XYZ& last = shore.samples.back().target;
  first = (first + Target(before.back().At(1), tolerance)) / 2;
  last = (last + Target(after.front().At(0), tolerance)) / 2;
  shore.exact = ExactCurve(side, own, shore, tolerance);
  return shore;
}

}  // namespace

gp_XYZ Target(const RimPoint& at, double tolerance) {
  const gp_XYZ stray = at.point - at.neighbour.point;
  const double excess = 4 * stray.Modulus() / tolerance;
  return excess <= 1 ? at.point : at.neighbour.point + stray / excess;
}

std::vector<Shore> SampleShores(const std::vector<Path>& sides, double tolerance, bool tangent) {
  const int n = Size(sides);
  std::vector<Shore> shores(n);
  for (int i = 0; i < n; ++i) {
    shores[i] = SampleShore(sides[Wrap(i - 1, n)], sides[i], sides[Wrap(i + 1, n)], tolerance);
    for (Shore::Sample& sample : shores[i].samples) {
      if (!tangent) sample.neighbour.normal = {};
    }
  }
  return shores;
}

}  // namespace occ_spatch
