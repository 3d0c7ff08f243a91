#include "occ_spatch/patch/net.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

/// The net whose corner i is the given net's corner first + direction · i.
std::vector<Point4> Renumbered(const std::vector<Point4>& net, int sides, int depth, int first,
                               int direction) {
  std::vector<Point4> result(net.size());
  Label source(sides);
  ForEachLabel(sides, depth, [&](const Label& label, int index) {
    for (int i = 0; i < sides; ++i) source[Wrap(first + direction * i, sides)] = label[i];
    result[index] = net[LabelIndex(source)];
  });
  return result;
}

SPatch WithNet(const SPatch& patch, std::vector<Point4> net) {
  SPatch result = SPatch::FromNet(patch.Sides(), patch.Depth(), std::move(net));
  result.SetName(patch.Name());
  return result;
}

}  // namespace

void CheckSize(int sides, int depth) {
  if (sides < kMinSides || sides > kMaxSides) {
    throw Error(Text("a patch has ", kMinSides, " to ", kMaxSides, " sides, not ", sides));
  }
  if (depth < 1 || depth > kMaxDepth) {
    throw Error(Text("a patch has a depth of 1 to ", kMaxDepth, ", not ", depth));
  }
  if (LabelCount(sides, depth) > kMaxControlPoints) {
    throw Error(Text(sides, " sides at depth ", depth, " need ", LabelCount(sides, depth),
                     " control points, and the limit is ", kMaxControlPoints));
  }
}

void CheckPoint(const Point4& point) {
  if (!std::all_of(point.begin(), point.end(), [](double c) { return std::isfinite(c); })) {
    throw Error("a control point is not finite");
  }
  const double weight = point[3];
  if (weight <= 0) throw Error(Text("the weight ", weight, " is not positive"));
  if (weight < 1 / kMaxWeight || weight > kMaxWeight) {
    throw Error(Text("the weight ", weight, " is outside ", 1 / kMaxWeight, " to ", kMaxWeight));
  }
  for (int c = 0; c < 3; ++c) {
    if (std::abs(point[c]) > kMaxCoordinate * weight) {
      throw Error(Text("the coordinate ", point[c] / weight, " is beyond ±", kMaxCoordinate));
    }
  }
}

Label BoundaryLabel(int sides, int depth, int side, int j) {
  Label label(sides, 0);
  label[Wrap(side, sides)] = depth - j;
  label[(Wrap(side, sides) + 1) % sides] = j;
  return label;
}

Ball::Ball(const std::vector<Point4>& points) {
  gp_XYZ low = Projected(points.front());
  gp_XYZ high = low;
  for (const Point4& point : points) {
    const gp_XYZ p = Projected(point);
    low = {std::min(low.X(), p.X()), std::min(low.Y(), p.Y()), std::min(low.Z(), p.Z())};
    high = {std::max(high.X(), p.X()), std::max(high.Y(), p.Y()), std::max(high.Z(), p.Z())};
  }
  centre = (low + high) / 2;
  for (const Point4& point : points) {
    radius = std::max(radius, (Projected(point) - centre).SquareModulus());
  }
  radius = std::sqrt(radius);
}

double Ball::Rounding() const {
  return 64 * std::numeric_limits<double>::epsilon() * (centre.Modulus() + radius);
}

std::vector<Point4> Turned(const std::vector<Point4>& net, int sides, int depth, int steps) {
  return steps == 0 ? net : Renumbered(net, sides, depth, steps, 1);
}

SPatch Reversed(const SPatch& patch) {
  return WithNet(patch, Renumbered(patch.Net(), patch.Sides(), patch.Depth(), 0, -1));
}

SPatch Scaled(const SPatch& patch, double factor) {
  std::vector<Point4> net = patch.Net();
  for (Point4& p : net) p = {factor * p[0], factor * p[1], factor * p[2], p[3]};
  return WithNet(patch, std::move(net));
}

}  // namespace occ_spatch
