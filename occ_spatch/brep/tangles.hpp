#pragma once

// Where a surface folds or crosses itself, found on a grid over its whole parameter square. That
// takes milliseconds, where OCCT's intersector may walk along such a place for minutes.

#include <optional>
#include <vector>

#include <Geom_Surface.hxx>
#include <gp_XY.hxx>

#include "occ_spatch/bernstein/grid.hpp"
#include "occ_spatch/brep/jet.hpp"

namespace occ_spatch {

class Tangles {
 public:
  /// The surface is on [0, 1]², and must outlive this.
  Tangles(const Geom_Surface& surface, int degree);

  /// The parameters at which the normal turns by more than a right angle within one cell.
  std::vector<gp_XY> Folds() const;

  /// A point that the surface has twice. The grid suggests it, and Newton's method confirms it.
  std::optional<gp_XYZ> Crossing() const;

 private:
  /// The cell that has the node (i, j) as its first corner.
  struct Cell {
    int i = 0;
    int j = 0;
  };

  gp_XY Parameters(double i, double j) const { return gp_XY(i, j) / cells_; }
  /// Whether an edge of the first cell runs through a triangle of the second.
  bool Pierces(Cell a, Cell b) const;
  std::optional<gp_XYZ> Confirm(gp_XY a, gp_XY b) const;

  const Geom_Surface& surface_;
  int cells_;  ///< In each direction.
  Grid<Jet> nodes_;
};

}  // namespace occ_spatch
