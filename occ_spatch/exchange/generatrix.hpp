#pragma once

// OCCT writes the whole circle or ellipse of a surface of revolution into STEP. If that crosses the
// axis, the surface has a second sheet with the opposite normal, on which a reader may put the
// face. Some readers complete any arc to its circle, also in IGES, so the cure is a B-spline.

#include <TopoDS_Face.hxx>

namespace occ_spatch {

/// Whether a face is revolved from a circle or an ellipse that crosses the axis.
bool OverrunsItsAxis(const TopoDS_Face& face);

/// Moves such a face, which must be forward, onto the revolution of just its own stretch of that
/// curve. Its parameters stay the same. The face and its edges are changed in place.
void BoundGeneratrix(const TopoDS_Face& face);

}  // namespace occ_spatch
