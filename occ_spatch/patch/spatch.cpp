#include "occ_spatch/spatch.hpp"

#include <algorithm>
#include <numeric>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

std::vector<Point4> Homogenized(const std::vector<gp_Pnt>& points,
                                const std::vector<double>& weights) {
  if (!weights.empty() && weights.size() != points.size()) {
    throw Error(Text(points.size(), " control points have ", weights.size(), " weights"));
  }
  std::vector<Point4> net;
  net.reserve(points.size());
  for (int i = 0; i < Size(points); ++i) {
    net.push_back(Weighted(points[i].XYZ(), weights.empty() ? 1 : weights[i]));
  }
  return net;
}

/// The normal is analytic, so if it vanishes at a few unrelated points it does so everywhere.
void CheckArea(const SPatch& patch) {
  const Ball ball(patch.Net());
  if (ball.radius <= ball.Rounding()) throw Error("the patch collapses to a point");
  const double least_width = 1e-10 * ball.radius + 4 * ball.Rounding();
  for (const gp_Pnt2d& at : {gp_Pnt2d(0.03, 0.07), gp_Pnt2d(0.41, -0.13), gp_Pnt2d(-0.17, 0.37),
                             gp_Pnt2d(-0.29, -0.31)}) {
    const SPatch::Derivatives d = patch.D1(at);
    if (d.dx.CrossMagnitude(d.dy) > least_width * (d.dx.Magnitude() + d.dy.Magnitude())) return;
  }
  throw Error("the patch collapses to a curve");
}

}  // namespace

std::vector<SPatch::Label> SPatch::Labels(int sides, int depth) {
  CheckSize(sides, depth);
  std::vector<Label> labels;
  ForEachLabel(sides, depth, [&](const Label& label, int) { labels.push_back(label); });
  return labels;
}

SPatch::SPatch(int sides, int depth, const std::vector<gp_Pnt>& points,
               const std::vector<double>& weights)
    : SPatch(FromNet(sides, depth, Homogenized(points, weights))) {}

SPatch SPatch::FromNet(int sides, int depth, std::vector<Homogeneous> net) {
  CheckSize(sides, depth);
  const auto count = static_cast<std::size_t>(LabelCount(sides, depth));
  if (net.size() != count) {
    throw Error(Text(sides, " sides at depth ", depth, " need ", count, " control points, not ",
                     net.size()));
  }
  for (const Point4& point : net) CheckPoint(point);
  SPatch patch;
  patch.sides_ = sides;
  patch.depth_ = depth;
  patch.net_ = std::move(net);
  CheckArea(patch);
  return patch;
}

bool SPatch::IsRational() const {
  return std::any_of(net_.begin(), net_.end(), [&](const Point4& p) { return p[3] != net_[0][3]; });
}

gp_Pnt SPatch::Point(const Label& label) const {
  const auto in_range = [&](int part) { return part >= 0 && part <= depth_; };
  if (Size(label) != sides_ || !std::all_of(label.begin(), label.end(), in_range) ||
      std::accumulate(label.begin(), label.end(), 0) != depth_) {
    throw Error(ErrorCode::BadArgument,
                Text("a label is ", sides_, " non-negative integers that add up to ", depth_));
  }
  return Projected(net_[LabelIndex(label)]);
}

std::vector<Point4> SPatch::Boundary(int side) const {
  std::vector<Point4> points;
  points.reserve(depth_ + 1);
  for (int j = 0; j <= depth_; ++j) {
    points.push_back(net_[LabelIndex(BoundaryLabel(sides_, depth_, side, j))]);
  }
  return points;
}

}  // namespace occ_spatch
