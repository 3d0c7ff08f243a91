#pragma once

#include <Eigen/Core>
#include <vector>

namespace occ_spatch {

/// Rounds a size up to what AddGram works on.
constexpr int Padded(int size) { return (size + 7) / 8 * 8; }

/// Adds factor · A·Aᵀ to the lower triangle of `sum`, for the first `columns` columns of A. The
/// number of its rows must be Padded, and up to 7 entries above the diagonal are written too.
/// This is most of a fit's time, and unlike Eigen's product it finds AVX2 at run time.
void AddGram(const Eigen::MatrixXd& a, int columns, double factor, double* sum, int stride);

/// A symmetric matrix that is zero beyond a band. It holds the lower half.
class BandMatrix {
 public:
  /// All zero. Entries may be set where 0 ≤ row − column < `band`.
  BandMatrix(int size, int band);

  int Rows() const { return size_; }
  double& operator()(int row, int column) { return cells_[row + column * stride_]; }
  double operator()(int row, int column) const { return cells_[row + column * stride_]; }
  /// The number of entries of a column from the diagonal down.
  int Height(int column) const { return band_ < size_ - column ? band_ : size_ - column; }

  Eigen::MatrixX3d operator*(const Eigen::MatrixX3d& x) const;

  /// Solves by Cholesky's method, and leaves the factor in place of the matrix.
  /// @return False if it is not positive definite.
  bool Solve(Eigen::VectorXd& right);

 private:
  Eigen::Map<const Eigen::VectorXd> Below(int column) const;

  int size_;
  int band_;
  std::ptrdiff_t stride_;  // The band is stored skewed, so that a block of it is a dense matrix.
  std::vector<double> cells_;
};

}  // namespace occ_spatch
