#pragma once

#include <optional>
#include <vector>

#include <gp_XYZ.hxx>

namespace occ_spatch {

/// A value for some labels of L(n, d).
using PartialNet = std::vector<std::optional<gp_XYZ>>;

/// Gives the other labels the values that solve L²P = 0. L is the Laplacian of the graph in which
/// two labels are neighbours if one unit moves to a cyclically adjacent position.
std::vector<gp_XYZ> FillBiharmonic(int sides, int depth, const PartialNet& known);

}  // namespace occ_spatch
