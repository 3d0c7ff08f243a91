#pragma once

#include <vector>

#include "occ_spatch/bernstein/grid.hpp"
#include "occ_spatch/subd/control_mesh.hpp"

namespace occ_spatch {

/// Quads in rows and columns, each by its half-edge that runs along u.
using QuadGrid = Grid<int>;

/// Covers the quads that are no holes with few rectangles. None holds a sharp edge or touches
/// itself, and stars are at their corners. The cuts are a motorcycle graph (Eppstein, Goodrich, Kim
/// and Tamstorf, 2008).
std::vector<QuadGrid> PackQuads(const ControlMesh& mesh);

/// The half-edges of a rectangle's side, counter-clockwise from its corner of that number.
std::vector<int> SideOf(const QuadGrid& quads, int side);

}  // namespace occ_spatch
