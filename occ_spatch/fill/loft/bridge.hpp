#pragma once

#include <optional>

#include "occ_spatch/fill/holes/curve_loops.hpp"

namespace occ_spatch {

/// Closes two open chains of edges by two rails, which are the outermost sections of the loft
/// between them. Nothing unless there are just two, one has faces, and their ends are well apart.
std::optional<CurveLoops> Bridged(const CurveLoops& curves, const FillOptions& options);

}  // namespace occ_spatch
