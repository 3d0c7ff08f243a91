#include "occ_spatch/fair/band_matrix.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "occ_spatch/bernstein/lanes.hpp"
#include "occ_spatch/bernstein/vectorized.hpp"

namespace occ_spatch {
namespace {

constexpr int kPanel = 16;  // The columns that are factored between two updates.

}  // namespace

void AddGram(const Eigen::MatrixXd& a, int columns, double factor, double* sum, int stride) {
  constexpr int kTile = 4;
  const std::ptrdiff_t rows = a.rows();
  Vectorized([&] {
    for (std::ptrdiff_t i = 0; i < rows; i += kLanes) {
      for (std::ptrdiff_t j = 0; j < i + kLanes; j += kTile) {
        std::array<Lanes, kTile> tile{};
        const double* column = a.data();
        for (int k = 0; k < columns; ++k, column += rows) {
          const Lanes values = Lanes::Load(column + i);
          for (int t = 0; t < kTile; ++t) tile[t] = tile[t] + values * column[j + t];
        }
        for (int t = 0; t < kTile; ++t) {
          double* target = sum + i + (j + t) * stride;
          (Lanes::Load(target) + tile[t] * factor).Store(target);
        }
      }
    }
  });
}

BandMatrix::BandMatrix(int size, int band)
    : size_(size),
      band_(std::min(band, size)),
      stride_(band_ + kPanel + 2 * kLanes),
      cells_((size + kLanes) * (stride_ + 1)) {}

Eigen::Map<const Eigen::VectorXd> BandMatrix::Below(int column) const {
  return {&cells_[column + 1 + column * stride_], Height(column) - 1};
}

Eigen::MatrixX3d BandMatrix::operator*(const Eigen::MatrixX3d& x) const {
  Eigen::MatrixX3d product = Eigen::MatrixX3d::Zero(size_, 3);
  for (int j = 0; j < size_; ++j) {
    const auto below = Below(j);
    for (int c = 0; c < 3; ++c) {
      product(j, c) += (*this)(j, j) * x(j, c) + below.dot(x.col(c).segment(j + 1, below.size()));
      product.col(c).segment(j + 1, below.size()) += x(j, c) * below;
    }
  }
  return product;
}

bool BandMatrix::Solve(Eigen::VectorXd& right) {
  BandMatrix& l = *this;
  Eigen::MatrixXd panel;
  for (int first = 0; first < size_; first += kPanel) {
    const int next = std::min(first + kPanel, size_);
    const int end = next - 1 + Height(next - 1);
    panel.setZero(Padded(end - next), kPanel);
    for (int j = first; j < next; ++j) {
      Eigen::Map<Eigen::VectorXd> column(&l(j, j), end - j);
      const Eigen::Map<const Eigen::MatrixXd, 0, Eigen::OuterStride<>> left(
          &l(j, first), end - j, j - first, Eigen::OuterStride<>(stride_));
      column.noalias() -= left * left.row(0).transpose();
      if (!(column(0) > 0)) return false;
      column /= std::sqrt(column(0));
      panel.col(j - first).head(end - next) = column.tail(end - next);
    }
    AddGram(panel, next - first, -1, &l(next, next), static_cast<int>(stride_));
  }
  for (int j = 0; j < size_; ++j) {
    right(j) /= l(j, j);
    right.segment(j + 1, Height(j) - 1) -= right(j) * Below(j);
  }
  for (int j = size_ - 1; j >= 0; --j) {
    right(j) = (right(j) - Below(j).dot(right.segment(j + 1, Height(j) - 1))) / l(j, j);
  }
  return true;
}

}  // namespace occ_spatch
