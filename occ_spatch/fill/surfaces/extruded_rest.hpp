#pragma once

// How a half model is closed: the rest of its rim is carried straight across to its plane of
// symmetry, as a hull's sheer gives a deck. Mirrored, those faces go on smoothly.

#include <gp_Pln.hxx>

#include "occ_spatch/fill/surfaces/kinds.hpp"
#include "occ_spatch/fill/surfaces/runs.hpp"

namespace occ_spatch {

/// Adds the planes and extrusions between a row of edges and a plane in which it starts and ends.
/// @return Their edges in that plane, in the direction of the row; none if a face failed.
std::vector<TopoDS_Edge> ExtrudeOnto(const gp_Pln& plane, const RimStrokes& rim,
                                     const std::vector<int>& row, Patchwork& work, Plans& plans);

}  // namespace occ_spatch
