#pragma once

#include <vector>

#include <gp_XYZ.hxx>

#include "occ_spatch/construct.hpp"

namespace occ_spatch {

/// Ribbons of one degree that agree at their corners.
struct Frame {
  using Row = std::vector<gp_XYZ>;

  int degree = 0;
  std::vector<Row> boundary;  ///< b, for each side.
  std::vector<Row> across;    ///< r − b; empty for a position-only frame.
};

/// Checks the ribbons and raises them to a common degree. @throws Error as FromRibbons does.
Frame MakeFrame(const std::vector<Ribbon>& ribbons);

/// The Bézier points of a row times a scalar polynomial, given by its Bernstein coefficients.
Frame::Row Times(const Frame::Row& row, const std::vector<double>& scalar);

/// The same curve at a degree that is no lower.
Frame::Row RaisedTo(int degree, const Frame::Row& row);

}  // namespace occ_spatch
