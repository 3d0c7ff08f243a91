#pragma once

// B-splines along the first index of a net, on OCCT's BSplCLib. Each column is one curve.

#include <vector>

#include <NCollection_Array1.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/bernstein/grid.hpp"

namespace occ_spatch {

/// A clamped knot vector. By default it is that of a Bézier curve.
struct Knots {
  int degree = 1;
  std::vector<double> breaks{0, 1};  ///< The distinct knots, ascending.
  int multiplicity = 1;              ///< Of each inner one.

  int Spans() const { return Size(breaks) - 1; }
  int Poles() const { return degree + 1 + (Spans() - 1) * multiplicity; }
  /// The span that holds a parameter.
  int Span(double t) const;

  NCollection_Array1<double> Breaks() const;
  NCollection_Array1<int> Multiplicities() const;

  /// The Greville points, with each gap between them cut into `parts`.
  std::vector<double> Sites(int parts = 1) const;
};

/// The poles on `knots` of the Bézier curves in `net`.
TensorNet InsertKnots(const TensorNet& net, const Knots& knots);

/// The poles of the splines that take these values at the Greville points.
TensorNet Interpolate(TensorNet values, const Knots& knots);

/// The splines' values, one row for each site.
TensorNet Sample(TensorNet poles, const Knots& knots, const std::vector<double>& sites);

}  // namespace occ_spatch
