#pragma once

#include <array>
#include <vector>

#include <TopoDS_Face.hxx>
#include <gp_XYZ.hxx>

namespace occ_spatch {

/// Triangles that run anticlockwise in the parameters of a face's surface.
struct FaceMesh {
  std::vector<gp_XYZ> points;
  std::vector<std::array<int, 3>> triangles;
  /// The largest distance from the face of seven points of each triangle.
  double deviation = 0;
};

/// The triangulation that a face carries, with its inner sides halved until it is within `limit` of
/// the face. Its own nodes come first, and its boundary stays, so that may still be beyond the
/// limit. OCCT's own refinement may miss its deflection several times over, or run for minutes at a
/// pole.
FaceMesh RefinedMeshOf(const TopoDS_Face& face, double limit);

}  // namespace occ_spatch
