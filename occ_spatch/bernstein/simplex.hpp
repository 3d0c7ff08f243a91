#pragma once

#include <vector>

#include "occ_spatch/bernstein/grid.hpp"
#include "occ_spatch/bernstein/labels.hpp"

namespace occ_spatch {

/// A Bézier simplex (paper, section 3.1), with the triple (arity, degree, dimension).
struct BezierSimplex {
  /// All control points are zero.
  BezierSimplex(int arguments, int total_degree, int coordinates)
      : arity(arguments),
        degree(total_degree),
        points(static_cast<int>(LabelCount(arguments, total_degree)), coordinates) {}

  int Dimension() const { return points.Columns(); }

  int arity;
  int degree;
  Grid<double> points;  ///< One row for each label of L(arity, degree).
};

/// F ∘ G by Algorithm 1 of the paper (DeRose et al., 1993). G's dimension must be F's arity, and
/// F's degree at least 1.
BezierSimplex Compose(const BezierSimplex& f, const BezierSimplex& g);

}  // namespace occ_spatch
