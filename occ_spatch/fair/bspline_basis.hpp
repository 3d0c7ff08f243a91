#pragma once

#include <array>

#include "occ_spatch/convert/knots.hpp"
#include "occ_spatch/fair/basis.hpp"
#include "occ_spatch/fair/rim.hpp"

namespace occ_spatch {

/// Tensor-product B-splines on a rectangle around the rim. The fairness is integrated inside the
/// rim, and the thin-plate energy over the whole rectangle, which keeps the surface tame outside.
class BSplineBasis : public Basis {
 public:
  BSplineBasis(const Knots& u, const Knots& v, const SampledRim& rim);

  Layout Functions() const override;
  void Evaluate(const gp_XY& uv, int order, BasisJets& jets) const override;
  const std::vector<QuadratureNode>& Quadrature() const override;
  Eigen::Matrix2d FromFlat() const override { return Eigen::Matrix2d::Identity(); }
  BandMatrix ThinPlate(double unit) const override;

  /// The index of the function of a pole.
  int Index(int i, int j) const {
    return transposed_ ? j * knots_[0].Poles() + i : i * knots_[1].Poles() + j;
  }

 private:
  template <int kOrder>
  void EvaluateTo(const gp_XY& uv, BasisJets& jets) const;
  /// ∫ Bᵢ⁽ʳ⁾Bⱼ⁽ʳ⁾ along u (0) or v (1), for r up to 3.
  std::array<Eigen::MatrixXd, 4> Products(int axis) const;

  std::array<Knots, 2> knots_;
  std::array<std::vector<double>, 2> flat_;
  bool transposed_;  // The index runs faster along u, which then has the fewer poles.
  const SampledRim& rim_;
  mutable std::vector<QuadratureNode> nodes_;  // Made on first use.
};

}  // namespace occ_spatch
