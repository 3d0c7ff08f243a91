#pragma once

#include "occ_spatch/fair/basis.hpp"
#include "occ_spatch/fair/rim.hpp"

namespace occ_spatch {

/// The polynomial S-patches of n sides and depth D. Their Bernstein polynomials are far from
/// independent: for n ≥ 4 they span only (n²−5n+8)D²/4 − (n²−9n+12)D/4 + 1 functions. This is an
/// orthonormal basis of those, each by its control net of least norm.
class SPatchBasis : public Basis {
 public:
  /// The rim tells how the polygon must be stretched to be about isometric.
  SPatchBasis(int sides, int depth, const RimLoop& rim);

  Layout Functions() const override;
  void Evaluate(const gp_XY& uv, int order, BasisJets& jets) const override;
  const std::vector<QuadratureNode>& Quadrature() const override;
  Eigen::Matrix2d FromFlat() const override { return from_flat_; }
  BandMatrix ThinPlate(double unit) const override;
  Eigen::MatrixXd NetSquare() const override;

  /// The control points of a surface, in the order of their labels.
  Eigen::MatrixX3d Net(const Eigen::MatrixX3d& coefficients) const;

 private:
  struct Space;
  const Space* space_;  // Made once for each n and D, and never changed.
  Eigen::Matrix2d from_flat_;
};

}  // namespace occ_spatch
