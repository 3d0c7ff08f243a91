#include "occ_spatch/fair/fairness.hpp"

#include <Eigen/Geometry>
#include <array>
#include <cmath>
#include <limits>

namespace occ_spatch {
namespace {

// α. The variation of curvature alone leaves a surface free to bulge at an even rate; much more of
// this would pull a cylinder towards a sphere.
constexpr double kUmbilic = 0.4;

/// The squares of these add up to the integrand.
std::array<double, 6> Residuals(const LocalShape& shape) {
  const double root = std::sqrt(kUmbilic);
  return {root * (shape.Second(0) - shape.Second(2)),
          root * 2 * shape.Second(1),
          shape.Third(0),
          std::sqrt(3) * shape.Third(1),
          std::sqrt(3) * shape.Third(2),
          shape.Third(3)};
}

std::array<SurfaceJet, 6> Gradients(const LocalShape& shape) {
  const double root = std::sqrt(kUmbilic);
  return {root * (shape.SecondGradient(0) - shape.SecondGradient(2)),
          root * 2 * shape.SecondGradient(1),
          shape.ThirdGradient(0),
          std::sqrt(3) * shape.ThirdGradient(1),
          std::sqrt(3) * shape.ThirdGradient(2),
          shape.ThirdGradient(3)};
}

}  // namespace

double Fairness(const Basis& basis, const Coefficients& surface, const Coefficients& before,
                double weight) {
  const Basis::Layout layout = basis.Functions();
  double sum = 0;
  for (const QuadratureNode& node : basis.Quadrature()) {
    const LocalShape shape(JetOf(surface, layout, node.jets), {1, 0});
    const SurfaceJet old = JetOf(before, layout, node.jets, 1);
    if (shape.Area() == 0 || shape.Normal().dot(old.col(1).cross(old.col(2))) < 0) {
      return std::numeric_limits<double>::infinity();
    }
    for (const double r : Residuals(shape)) sum += weight * node.weight * shape.Area() * r * r;
  }
  return sum;
}

double AddFairness(const Basis& basis, const Coefficients& surface, double weight,
                   NormalEquations& equations) {
  const Basis::Layout layout = basis.Functions();
  double sum = 0;
  for (const QuadratureNode& node : basis.Quadrature()) {
    const LocalShape shape(JetOf(surface, layout, node.jets), {1, 0});
    if (shape.Area() == 0) continue;
    const double root = std::sqrt(weight * node.weight * shape.Area());
    const std::array<double, 6> residuals = Residuals(shape);
    const std::array<SurfaceJet, 6> gradients = Gradients(shape);
    for (int k = 0; k < 6; ++k) {
      const SurfaceJet gradient = gradients[k] + residuals[k] / 2 * LocalShape::AreaGradient();
      equations.AddRow(node.jets, root * shape.Global(gradient), 1, JetSize(k < 2 ? 2 : 3),
                       root * residuals[k]);
      sum += root * root * residuals[k] * residuals[k];
    }
  }
  return sum;
}

}  // namespace occ_spatch
