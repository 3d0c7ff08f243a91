#pragma once

#include <vector>

#include <TopoDS_Shape.hxx>

#include "occ_spatch/subd/limit_spline.hpp"

namespace occ_spatch {

/// Connected faces.
struct LimitPiece {
  TopoDS_Shape shape;  ///< A face, a shell, or a solid with its normals outwards.
  int face = 0;        ///< One of the given cage's faces under it.
};

/// Joins the surfaces of the rectangles. A side is split wherever a neighbour has a corner. The
/// report gains the counts of the topology, the gap and the kink.
/// @throws CageError if an edge would have no length.
std::vector<LimitPiece> JoinRectangles(const ControlMesh& mesh,
                                       const std::vector<QuadGrid>& rectangles,
                                       const std::vector<LimitSpline>& splines,
                                       SubdivisionReport& report);

}  // namespace occ_spatch
