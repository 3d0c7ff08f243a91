#pragma once

#include <BRepTools_ReShape.hxx>
#include <TopoDS_Face.hxx>

namespace occ_spatch {

/// Cuts a forward face along a parameter line that meets none of its vertices. The pieces lie on
/// the face's own surface, and the new edges on its exact iso-curves. All is found in the
/// parameters, since OCCT's splitters lose their way on a surface that is closed in both.
/// @param axis 1 for a line of constant u, and 2 for one of constant v.
/// @param editor Learns of the pieces and of the edges that were cut, for the face's neighbours.
/// It learns nothing if the line misses the face, or if the pieces do not cover that.
void CutFace(const TopoDS_Face& face, int axis, double place, BRepTools_ReShape& editor);

}  // namespace occ_spatch
