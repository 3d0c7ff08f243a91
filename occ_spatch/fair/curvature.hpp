#pragma once

// The second fundamental form II and its covariant derivative, and how they change with a surface.

#include <Eigen/Core>

namespace occ_spatch {

/// A column for each derivative of a surface at a point, in the order of fair/basis.hpp. It also
/// serves as a linear form on such derivatives.
using SurfaceJet = Eigen::Matrix<double, 3, 10>;

/// Takes derivatives along u and v to those along the columns of `axes`, as jet × result.
Eigen::Matrix<double, 10, 10> ChainRule(const Eigen::Matrix2d& axes);

/// A surface at a point, in an orthonormal frame e₀, e₁, N. With hᵢⱼ = N·Sᵢⱼ and Γˡᵢⱼ = eₗ·Sᵢⱼ,
/// ∇II is Cᵢⱼₖ = N·Sᵢⱼₖ − Γˡᵢⱼhₗₖ − Γˡᵢₖhₗⱼ − Γˡⱼₖhₗᵢ. Both tensors are symmetric, so a component
/// is named by the sum of its indices.
class LocalShape {
 public:
  /// @param along The direction in the domain that e₀ follows.
  LocalShape(const SurfaceJet& jet, const Eigen::Vector2d& along);

  /// The length of Sᵤ × Sᵥ. If it is 0, nothing else is defined.
  double Area() const { return area_; }
  Eigen::Vector3d Normal() const { return frame_.col(2); }
  /// The steps in the domain that move the point by e₀ and by e₁.
  const Eigen::Matrix2d& Axes() const { return axes_; }
  /// The step that moves it by the tangential part of a vector.
  Eigen::Vector2d Step(const Eigen::Vector3d& move) const {
    return axes_ * (frame_.leftCols<2>().transpose() * move);
  }

  double Second(int sum) const { return local_(2, 3 + sum); }
  double Third(int sum) const { return third_(sum); }

  /// The gradients of those, and of the logarithm of the area, by the derivatives in the frame.
  SurfaceJet SecondGradient(int sum) const;
  SurfaceJet ThirdGradient(int sum) const;
  static SurfaceJet AreaGradient();
  /// Such a gradient, by the surface's own derivatives.
  SurfaceJet Global(const SurfaceJet& gradient) const;

 private:
  /// The gradient of a scalar function's covariant derivative ∇ᵢⱼ.
  Eigen::Matrix<double, 1, 10> Hessian(int sum) const;

  double area_ = 0;
  Eigen::Matrix3d frame_;
  Eigen::Matrix2d axes_;
  Eigen::Matrix<double, 10, 10> chain_;
  SurfaceJet local_;
  Eigen::Vector4d third_;
};

}  // namespace occ_spatch
