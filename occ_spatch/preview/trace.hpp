#pragma once

// From pixels back to few vector points.

#include <functional>
#include <vector>

#include <gp_XY.hxx>

#include "occ_spatch/bernstein/grid.hpp"

namespace occ_spatch {

using Stroke = std::vector<gp_XY>;

/// What a field of values from 0 to 1 holds where there is nothing to paint.
constexpr float kUnpainted = -1;

/// The curves on which a field has one value, by marching squares over the cells that `use`
/// accepts. A closed one ends where it starts.
std::vector<Stroke> TraceLevel(const Grid<float>& field, float level,
                               const std::function<bool(int, int)>& use);

/// Drops the points that the stroke can miss by no more than `slack` (Douglas and Peucker).
Stroke Simplified(const Stroke& stroke, double slack);

}  // namespace occ_spatch
