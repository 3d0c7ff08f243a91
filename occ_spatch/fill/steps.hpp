#pragma once

// The five steps of a fill. The files of this folder are named after them.
//
//   find      loops of free edges and of curves; which of them are holes, islands or outer rims
//   describe  the continuity of each side, and samples of the rim
//   fit       a plane, an S-patch or a B-spline, by the fitter in fair/
//   verify    gap, kink, folds, validity and collisions, of each candidate
//   attach    pcurves, faces on the hole's own edges, solids

#include <vector>

#include <Message_ProgressRange.hxx>

#include "occ_spatch/fill/workpiece.hpp"

namespace occ_spatch {

/// The workpiece's loops, with the continuity that each side would get.
std::vector<Hole> DescribeHoles(const Workpiece& workpiece, const FillOptions& options);

/// Takes the loops that the options ask for through the other steps, and inserts their faces.
/// @throws Error unless `partial`, if one cannot be filled.
std::vector<Hole> FillHoles(Workpiece& workpiece, const FillOptions& options,
                            const Message_ProgressRange& range);

}  // namespace occ_spatch
