#pragma once

#include <vector>

#include <gp_XY.hxx>
#include <gp_XYZ.hxx>

#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

/// The patch at many domain points, several times faster than SPatch::Value on each.
std::vector<gp_XYZ> Evaluate(const SPatch& patch, const std::vector<gp_XY>& points);

}  // namespace occ_spatch
