#include "occ_spatch/fair/fit.hpp"

#include <algorithm>

#include "occ_spatch/fair/bspline_basis.hpp"
#include "occ_spatch/fair/fitter.hpp"
#include "occ_spatch/fair/spatch_basis.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

gp_XYZ PointOf(const Eigen::MatrixX3d& points, int row) {
  return {points(row, 0), points(row, 1), points(row, 2)};
}

TensorNet NetOf(const FittedSurface& surface, const BSplineBasis& basis, const Knots& u,
                const Knots& v) {
  TensorNet net(u.Poles(), v.Poles());
  for (int i = 0; i < u.Poles(); ++i) {
    for (int j = 0; j < v.Poles(); ++j)
      net(i, j) = Weighted(surface.centre + PointOf(surface.coefficients, basis.Index(i, j)));
  }
  return net;
}

}  // namespace

SPatchFit FitSPatch(const SampledRim& rim, int sides, int depth) {
  const SPatchBasis basis(sides, depth, rim.loops.front());
  FittedSurface surface = FitSurface(rim, basis);
  SPatchFit fit{std::move(surface.report), std::nullopt};
  if (!fit.report.Met()) return fit;
  const Eigen::MatrixX3d net = basis.Net(surface.coefficients);
  std::vector<gp_Pnt> points(net.rows());
  for (int k = 0; k < Size(points); ++k) points[k] = surface.centre + PointOf(net, k);
  fit.patch.emplace(sides, depth, points);
  return fit;
}

Knots KnotsAround(const Region& region, int axis, int degree, int spans) {
  // The margin is a share of the extent, but not much more along a strip than across it.
  constexpr double kMargin = 0.04;
  constexpr double kMostAspect = 3;
  const gp_XY extent = region.High() - region.Low();
  const double margin =
      kMargin * std::min(extent.Coord(axis), kMostAspect * extent.Coord(3 - axis));
  Knots knots{degree, {}};
  for (int k = 0; k <= spans; ++k) {
    knots.breaks.push_back(region.Low().Coord(axis) - margin +
                           (extent.Coord(axis) + 2 * margin) * k / spans);
  }
  return knots;
}

BSplineFit FitBSpline(const SampledRim& rim, const Knots& u, const Knots& v) {
  const BSplineBasis basis(u, v, rim);
  FittedSurface surface = FitSurface(rim, basis);
  TensorNet net = NetOf(surface, basis, u, v);
  return {std::move(surface.report), std::move(net)};
}

TensorNet DrapeBSpline(const SampledRim& rim, const Knots& u, const Knots& v) {
  const BSplineBasis basis(u, v, rim);
  return NetOf(DrapeSurface(rim, basis), basis, u, v);
}

}  // namespace occ_spatch
