#include "occ_spatch/patch/extent.hpp"

#include <algorithm>
#include <vector>

#include "occ_spatch/patch/domain.hpp"

namespace occ_spatch {
namespace {

// Along a side and towards the centre. A patch has at most one wave for each level of its depth.
constexpr int kStepsPerDepth = 3;
constexpr int kLeastSteps = 12;
// Each leaves a quarter of the error at a peak.
constexpr int kHalvings = 6;

/// The triangle between a side and the centre, on [0, 1]².
struct SideTriangle {
  struct Sample {
    gp_XY at;
    gp_XYZ point;
  };

  Sample At(double along, double outward) const {
    const gp_XY at(std::clamp(along, 0.0, 1.0), std::clamp(outward, 0.0, 1.0));
    return {at, patch.Value(at.Y() * domain.OnSide(side, at.X())).XYZ()};
  }

  /// The farthest point in a direction, from the farthest of a grid with this step.
  gp_XYZ Peak(const std::vector<Sample>& grid, double step, const gp_XYZ& direction) const {
    const auto lower = [&](const Sample& a, const Sample& b) {
      return a.point * direction < b.point * direction;
    };
    Sample best = *std::max_element(grid.begin(), grid.end(), lower);
    for (int k = 0; k < kHalvings; ++k) {
      step /= 2;
      const gp_XY middle = best.at;
      for (const double i : {-step, 0.0, step}) {
        for (const double j : {-step, 0.0, step})
          best = std::max(best, At(middle.X() + i, middle.Y() + j), lower);
      }
    }
    return best.point;
  }

  const SPatch& patch;
  const Domain& domain;
  int side = 0;
};

}  // namespace

Bnd_Box ExtentOf(const SPatch& patch) {
  const Domain domain(patch.Sides());
  const int steps = std::max(kLeastSteps, kStepsPerDepth * patch.Depth());
  const double step = 1.0 / steps;
  Bnd_Box box;
  for (int side = 0; side < patch.Sides(); ++side) {
    const SideTriangle triangle{patch, domain, side};
    std::vector<SideTriangle::Sample> grid;
    for (int i = 0; i <= steps; ++i) {
      for (int j = 0; j <= steps; ++j) grid.push_back(triangle.At(i * step, j * step));
    }
    for (const gp_XYZ& axis : {gp_XYZ(1, 0, 0), gp_XYZ(0, 1, 0), gp_XYZ(0, 0, 1)}) {
      box.Add(gp_Pnt(triangle.Peak(grid, step, axis)));
      box.Add(gp_Pnt(triangle.Peak(grid, step, axis.Reversed())));
    }
  }
  return box;
}

}  // namespace occ_spatch
