#pragma once

#include <optional>

#include "occ_spatch/fair/basis.hpp"
#include "occ_spatch/fair/curvature.hpp"

namespace occ_spatch {

/// A row for each basis function.
using Coefficients = Eigen::MatrixX3d;

/// The surface's derivatives up to an order, as far as `jets` has them; the others are zero.
SurfaceJet JetOf(const Coefficients& surface, const Basis::Layout& layout, const BasisJets& jets,
                 int order = 3);

/// A sum of squares, linearized in a step of the coefficients.
class NormalEquations {
 public:
  explicit NormalEquations(const Basis::Layout& layout);

  /// Adds (residual + gradient · the step's jet)², where only the derivatives from `first` up to
  /// `end` count. Rows on the same functions should follow each other.
  void AddRow(const BasisJets& jets, const SurfaceJet& gradient, int first, int end,
              double residual);

  /// Adds weight · stepᵀ·M·step + 2·slope·step, for each coordinate.
  void AddQuadratic(const BandMatrix& matrix, double weight, const Coefficients& slope);

  /// The step to the minimum, and by how much that lowers the sum. It uses the equations up.
  std::optional<Coefficients> Solve(double& gain);

 private:
  void FlushRows();
  void FlushBlock();

  Basis::Layout layout_;
  BandMatrix matrix_;  // The unknowns are x, y and z of each function in turn.
  Eigen::VectorXd slope_;

  // Rows gather here, and then in a dense block for the functions that they share.
  int first_ = -1;
  int row_count_ = 0;
  Eigen::MatrixXd rows_;
  Eigen::VectorXd residuals_;
  Eigen::MatrixXd block_;
  Eigen::VectorXd block_slope_;
};

}  // namespace occ_spatch
