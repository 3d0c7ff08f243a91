#include "occ_spatch/fair/curvature.hpp"

#include <Eigen/Geometry>
#include <array>

namespace occ_spatch {
namespace {

/// Indices with this sum, in the three cyclic orders.
std::array<std::array<int, 3>, 3> Cycled(int sum) {
  const int i = sum > 0 ? 1 : 0;
  const int j = sum > 1 ? 1 : 0;
  const int k = sum > 2 ? 1 : 0;
  return {{{i, j, k}, {j, k, i}, {k, i, j}}};
}

/// The frame follows the metric. That changes a tensor's index i by −½ δgᵢₗ times the `component`
/// that has l in its place.
void AddStretch(SurfaceJet& gradient, int i, int l, double component) {
  gradient(i, 1 + l) -= component / 2;
  gradient(l, 1 + i) -= component / 2;
}

}  // namespace

Eigen::Matrix<double, 10, 10> ChainRule(const Eigen::Matrix2d& axes) {
  // Each derivative is one of the order below, times a·∂ᵤ + b·∂ᵥ.
  Eigen::Matrix<double, 10, 10> chain = Eigen::Matrix<double, 10, 10>::Zero();
  chain(0, 0) = 1;
  for (int order = 1, lower = 0; order <= 3; lower += order++) {
    const int first = lower + order;
    for (int q = 0; q <= order; ++q) {
      const int axis = q == order ? 1 : 0;
      for (int k = 0; k < order; ++k) {
        const double factor = chain(lower + k, lower + q - axis);
        chain(first + k, first + q) += factor * axes(0, axis);
        chain(first + k + 1, first + q) += factor * axes(1, axis);
      }
    }
  }
  return chain;
}

LocalShape::LocalShape(const SurfaceJet& jet, const Eigen::Vector2d& along) {
  const Eigen::Matrix<double, 3, 2> tangents = jet.middleCols<2>(1);
  const Eigen::Vector3d normal = tangents.col(0).cross(tangents.col(1));
  if (!(normal.norm() > 1e-9 * tangents.squaredNorm())) return;
  area_ = normal.norm();
  frame_.col(0) = (tangents * along).normalized();
  frame_.col(2) = normal / area_;
  frame_.col(1) = frame_.col(2).cross(frame_.col(0));
  axes_ = (frame_.leftCols<2>().transpose() * tangents).inverse();
  chain_ = ChainRule(axes_);
  const SurfaceJet turned = frame_.transpose().lazyProduct(jet);
  local_.leftCols<3>().setZero();
  local_.middleCols<3>(3) = turned.middleCols<3>(3) * chain_.block<3, 3>(3, 3);
  local_.rightCols<4>() = turned.rightCols<4>() * chain_.block<4, 4>(6, 6);
  for (int sum = 0; sum < 4; ++sum) {
    third_(sum) = local_(2, 6 + sum);
    for (const auto& [i, j, k] : Cycled(sum)) {
      for (const int l : {0, 1}) third_(sum) -= local_(l, 3 + i + j) * Second(l + k);
    }
  }
}

Eigen::Matrix<double, 1, 10> LocalShape::Hessian(int sum) const {
  Eigen::Matrix<double, 1, 10> form = Eigen::Matrix<double, 1, 10>::Unit(3 + sum);
  for (const int l : {0, 1}) form(1 + l) = -local_(l, 3 + sum);
  return form;
}

SurfaceJet LocalShape::SecondGradient(int sum) const {
  SurfaceJet gradient = SurfaceJet::Zero();
  gradient.row(2) = Hessian(sum);
  const int i = sum / 2;
  const int j = sum - i;
  for (const int l : {0, 1}) {
    AddStretch(gradient, i, l, Second(l + j));
    AddStretch(gradient, j, l, Second(l + i));
  }
  return gradient;
}

SurfaceJet LocalShape::ThirdGradient(int sum) const {
  // δN = −eₗ(N·δSₗ), δhᵢⱼ = N·∇ᵢⱼδS, and δΓˡᵢⱼ = eₗ·∇ᵢⱼδS + hᵢⱼ N·δSₗ.
  SurfaceJet gradient = SurfaceJet::Zero();
  gradient(2, 6 + sum) = 1;
  for (const int l : {0, 1}) {
    gradient(2, 1 + l) -= local_(l, 6 + sum);
    for (const auto& [i, j, k] : Cycled(sum)) {
      gradient.row(2) -= local_(l, 3 + i + j) * Hessian(l + k);
      gradient(2, 1 + l) -= Second(i + j) * Second(l + k);
      gradient.row(l) -= Second(l + k) * Hessian(i + j);
      AddStretch(gradient, k, l, Third(i + j + l));
    }
  }
  return gradient;
}

SurfaceJet LocalShape::AreaGradient() {
  SurfaceJet gradient = SurfaceJet::Zero();
  gradient(0, 1) = gradient(1, 2) = 1;
  return gradient;
}

SurfaceJet LocalShape::Global(const SurfaceJet& gradient) const {
  SurfaceJet chained;
  chained.col(0) = gradient.col(0);
  chained.middleCols<2>(1) = gradient.middleCols<2>(1) * axes_.transpose();
  chained.middleCols<3>(3) = gradient.middleCols<3>(3) * chain_.block<3, 3>(3, 3).transpose();
  chained.rightCols<4>() = gradient.rightCols<4>() * chain_.block<4, 4>(6, 6).transpose();
  return frame_.lazyProduct(chained);
}

}  // namespace occ_spatch
