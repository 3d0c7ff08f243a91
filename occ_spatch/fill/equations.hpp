#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <vector>

#include <gp_XYZ.hxx>

#include "occ_spatch/base/size.hpp"

namespace occ_spatch {

/// Weighted linear equations for a step of one ribbon's points: the boundary b, then the row r.
class Equations {
 public:
  Equations(int degree, int most_rows)
      : points_(degree + 1), rows_(Eigen::MatrixXd::Zero(6 * points_ + 1, most_rows)) {}

  /// Asks that axis · (Σ boundaryⱼ·δbⱼ + Σ innerⱼ·δrⱼ) = wanted.
  void Add(const gp_XYZ& axis, const std::vector<double>& boundary,
           const std::vector<double>& inner, double wanted, double weight) {
    auto row = rows_.col(count_++);
    const Eigen::Vector3d scaled = weight * Eigen::Vector3d(axis.GetData());
    for (Eigen::Index j = 0; j < Size(boundary); ++j) row.segment<3>(3 * j) = boundary[j] * scaled;
    for (Eigen::Index j = 0; j < Size(inner); ++j)
      row.segment<3>(3 * (points_ + j)) = inner[j] * scaled;
    row[6 * points_] = weight * wanted;
  }

  /// The same along all three axes.
  void Add(const std::vector<double>& boundary, const std::vector<double>& inner,
           const gp_XYZ& wanted, double weight) {
    for (const gp_XYZ& axis : {gp_XYZ(1, 0, 0), gp_XYZ(0, 1, 0), gp_XYZ(0, 0, 1)}) {
      Add(axis, boundary, inner, axis * wanted, weight);
    }
  }

  /// Adds to the normal equations. `unknowns` has each point's place in them, or −1 if it is fixed.
  void AddTo(Eigen::MatrixXd& matrix, Eigen::VectorXd& right,
             const std::vector<int>& unknowns) const {
    Eigen::MatrixXd product = Eigen::MatrixXd::Zero(rows_.rows(), rows_.rows());
    product.selfadjointView<Eigen::Lower>().rankUpdate(rows_.leftCols(count_));
    const auto entry = [&](int a, int b) { return product(std::max(a, b), std::min(a, b)); };
    for (int a = 0; a < 3 * Size(unknowns); ++a) {
      if (unknowns[a / 3] < 0) continue;
      const int row = 3 * unknowns[a / 3] + a % 3;
      right[row] += entry(a, 3 * Size(unknowns));
      for (int b = 0; b < 3 * Size(unknowns); ++b) {
        if (unknowns[b / 3] >= 0) matrix(row, 3 * unknowns[b / 3] + b % 3) += entry(a, b);
      }
    }
  }

 private:
  Eigen::Index points_;
  Eigen::MatrixXd rows_;  // One column for each equation, with its right side last.
  int count_ = 0;
};

}  // namespace occ_spatch
