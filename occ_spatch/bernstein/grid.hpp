#pragma once

#include <cstddef>
#include <vector>

#include "occ_spatch/bernstein/point4.hpp"

namespace occ_spatch {

/// A rectangular array. Rows go with u and columns with v.
template <class T>
class Grid {
 public:
  Grid() = default;
  Grid(int rows, int columns, const T& value = T{})
      : rows_(rows), columns_(columns), cells_(static_cast<std::size_t>(rows) * columns, value) {}

  int Rows() const { return rows_; }
  int Columns() const { return columns_; }
  T& operator()(int i, int j) { return cells_[static_cast<std::size_t>(i) * columns_ + j]; }
  const T& operator()(int i, int j) const {
    return cells_[static_cast<std::size_t>(i) * columns_ + j];
  }

  /// All cells, row after row.
  std::vector<T>& Cells() { return cells_; }
  const std::vector<T>& Cells() const { return cells_; }

  Grid Transposed() const {
    Grid result(columns_, rows_);
    for (int i = 0; i < rows_; ++i) {
      for (int j = 0; j < columns_; ++j) result(j, i) = (*this)(i, j);
    }
    return result;
  }

 private:
  int rows_ = 0;
  int columns_ = 0;
  std::vector<T> cells_;
};

/// The control points of a tensor-product surface.
using TensorNet = Grid<Point4>;

}  // namespace occ_spatch
