#include "occ_spatch/fair/normal_equations.hpp"

#include "occ_spatch/bernstein/vectorized.hpp"

namespace occ_spatch {
namespace {

constexpr int kRowsAtOnce = 48;
// The rim's weights dwarf the fairness. This keeps their rounding from making a pivot negative.
constexpr double kDiagonalGuard = 1e-14;

}  // namespace

SurfaceJet JetOf(const Coefficients& surface, const Basis::Layout& layout, const BasisJets& jets,
                 int order) {
  SurfaceJet jet = SurfaceJet::Zero();
  for (int d = 0; d < jets.values.cols() && d < JetSize(order); ++d) {
    double x = 0;
    double y = 0;
    double z = 0;
    const double* value = &jets.values(0, d);
    for (int run = 0; run < layout.runs; ++run) {
      const int first = jets.first + run * layout.stride;
      for (int k = first; k < first + layout.length; ++k, ++value) {
        x += *value * surface(k, 0);
        y += *value * surface(k, 1);
        z += *value * surface(k, 2);
      }
    }
    jet.col(d) << x, y, z;
  }
  return jet;
}

NormalEquations::NormalEquations(const Basis::Layout& layout)
    : layout_(layout),
      matrix_(3 * layout.count, 3 * layout.Band()),
      slope_(Eigen::VectorXd::Zero(3 * layout.count)),
      rows_(Eigen::MatrixXd::Zero(Padded(3 * layout.runs * layout.length), kRowsAtOnce)),
      residuals_(kRowsAtOnce),
      block_(Eigen::MatrixXd::Zero(rows_.rows(), rows_.rows())),
      block_slope_(Eigen::VectorXd::Zero(rows_.rows())) {}

void NormalEquations::AddRow(const BasisJets& jets, const SurfaceJet& gradient, int first, int end,
                             double residual) {
  if (jets.first != first_) FlushBlock();
  if (row_count_ == kRowsAtOnce) FlushRows();
  first_ = jets.first;
  // Here all x come first, then all y, then all z.
  const std::ptrdiff_t count = jets.values.rows();
  Vectorized([&] {
    for (int c = 0; c < 3; ++c) {
      double* __restrict row = &rows_(c * count, row_count_);
      for (std::ptrdiff_t k = 0; k < count; ++k) row[k] = 0;
      for (int d = first; d < end; ++d) {
        const double factor = gradient(c, d);
        const double* values = &jets.values(0, d);
        for (std::ptrdiff_t k = 0; k < count; ++k) row[k] += factor * values[k];
      }
    }
  });
  residuals_(row_count_++) = residual;
}

void NormalEquations::FlushRows() {
  AddGram(rows_, row_count_, 1, block_.data(), static_cast<int>(block_.rows()));
  block_slope_.noalias() += rows_.leftCols(row_count_) * residuals_.head(row_count_);
  row_count_ = 0;
}

void NormalEquations::FlushBlock() {
  if (first_ < 0) return;
  FlushRows();
  std::vector<int> unknowns;
  for (int c = 0; c < 3; ++c) {
    for (int run = 0; run < layout_.runs; ++run) {
      for (int k = 0; k < layout_.length; ++k)
        unknowns.push_back(3 * (first_ + run * layout_.stride + k) + c);
    }
  }
  const int size = static_cast<int>(unknowns.size());
  for (int j = 0; j < size; ++j) {
    slope_(unknowns[j]) += block_slope_(j);
    for (int i = j; i < size; ++i) {
      matrix_(std::max(unknowns[i], unknowns[j]), std::min(unknowns[i], unknowns[j])) +=
          block_(i, j);
    }
  }
  block_.setZero();
  block_slope_.setZero();
  first_ = -1;
}

void NormalEquations::AddQuadratic(const BandMatrix& matrix, double weight,
                                   const Coefficients& slope) {
  for (int j = 0; j < matrix.Rows(); ++j) {
    for (int c = 0; c < 3; ++c) {
      slope_(3 * j + c) += slope(j, c);
      for (int i = j; i < j + matrix.Height(j); ++i)
        matrix_(3 * i + c, 3 * j + c) += weight * matrix(i, j);
    }
  }
}

std::optional<Coefficients> NormalEquations::Solve(double& gain) {
  FlushBlock();
  for (int j = 0; j < matrix_.Rows(); ++j) matrix_(j, j) *= 1 + kDiagonalGuard;
  Eigen::VectorXd step = -slope_;
  if (!matrix_.Solve(step) || !step.allFinite()) return std::nullopt;
  gain = -step.dot(slope_);
  return Eigen::Map<Eigen::Matrix3Xd>(step.data(), 3, layout_.count).transpose();
}

}  // namespace occ_spatch
