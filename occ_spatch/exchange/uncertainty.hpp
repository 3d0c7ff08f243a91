#pragma once

#include <TopoDS_Shape.hxx>

namespace occ_spatch {

/// What a file declares as the largest gap of a shape, in mm. It is measured, between the faces,
/// the curves and the vertices of each edge. A tolerance may be far larger than any gap, and
/// readers widen every edge towards what is declared. Exact geometry declares OCCT's resolution.
double UncertaintyOf(const TopoDS_Shape& shape);

}  // namespace occ_spatch
