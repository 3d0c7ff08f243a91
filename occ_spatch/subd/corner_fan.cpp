#include "occ_spatch/subd/corner_fan.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"

namespace occ_spatch {
namespace {

/// Edges this near to one line span no plane. What they do bend stays as a kink, of about this
/// size.
constexpr double kStraight = Radians(0.01);
/// A tangent that is turned out of the surface keeps at least this share of its length. The shorter
/// it is, the less the cap leaves the limit.
constexpr double kLeastLength = 0.25;
/// The angles keep their proportions unless one would come this near to 0 or π.
constexpr double kLeastAngle = Radians(2);

gp_XYZ PlaneOfFan(const std::vector<gp_XYZ>& directions) {
  gp_XYZ mean;
  for (int k = 1; k < Size(directions); ++k) mean += directions[k - 1] ^ directions[k];
  const gp_XYZ spanned = directions.front() ^ directions.back();
  if (spanned.Modulus() < kStraight) return SquareTo(mean, directions.front());
  return Normalized(spanned * mean < 0 ? spanned.Reversed() : spanned);
}

/// The angle of each quad in the plane.
std::vector<double> AnglesOfFan(const std::vector<gp_XYZ>& directions, const gp_XYZ& normal) {
  double whole = AngleAbout(directions.front(), directions.back(), normal);
  if (whole < kStraight) whole += 2 * kPi;
  std::vector<double> angles(directions.size() - 1);
  for (int k = 0; k < Size(angles); ++k) {
    angles[k] = std::atan2(directions[k].CrossMagnitude(directions[k + 1]),
                           directions[k] * directions[k + 1]);
  }
  const double scale = whole / std::accumulate(angles.begin(), angles.end(), 0.0);
  for (double& angle : angles) angle *= scale;
  const auto is_sound = [](double a) { return a > kLeastAngle && a < kPi - kLeastAngle; };
  if (!std::all_of(angles.begin(), angles.end(), is_sound))
    std::fill(angles.begin(), angles.end(), whole / Size(angles));
  return angles;
}

}  // namespace

CornerFan FlattenFan(const std::vector<gp_XYZ>& tangents) {
  const int n = Size(tangents) - 1;
  std::vector<gp_XYZ> directions(n + 1);
  std::transform(tangents.begin(), tangents.end(), directions.begin(), Normalized);
  const gp_XYZ normal = PlaneOfFan(directions);
  const std::vector<double> angles = AnglesOfFan(directions, normal);

  CornerFan fan{tangents, std::vector<FanWeights>(n + 1)};
  double turned = 0;
  for (int k = 1; k < n; ++k) {
    turned += angles[k - 1];
    const gp_XYZ direction =
        std::cos(turned) * directions[0] + std::sin(turned) * (normal ^ directions[0]);
    fan.tangents[k] =
        std::max(direction * tangents[k], kLeastLength * tangents[k].Modulus()) * direction;
  }
  for (int k = 1; k < n; ++k) {
    const double before = fan.tangents[k - 1].Modulus();
    const double own = fan.tangents[k].Modulus();
    const double after = fan.tangents[k + 1].Modulus();
    const double left = after * std::sin(angles[k]);
    const double right = before * std::sin(angles[k - 1]);
    if (!(left + right > 0 && own > 0)) continue;
    const double a = (right - left) / (right + left);
    fan.weights[k] = {
        a,
        ((1 + a) * after * std::cos(angles[k]) + (1 - a) * before * std::cos(angles[k - 1])) / own};
  }
  return fan;
}

}  // namespace occ_spatch
