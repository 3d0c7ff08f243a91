#pragma once

#include <array>
#include <vector>

#include <TopoDS_Shape.hxx>
#include <gp_XYZ.hxx>

namespace occ_spatch {

/// Triangles that share their points, and run anticlockwise as seen from the outside.
struct BodyMesh {
  std::vector<gp_XYZ> points;
  std::vector<std::array<int, 3>> triangles;
  double deviation = 0;  ///< The largest sampled distance of the triangles from the faces.
  double allowance = 0;  ///< The body's own tolerance, which no mesh can undercut.
};

/// Meshes a copy of a solid, a shell or a face with OCCT's mesher, refines each face to the
/// deviation, and welds the faces along their edges.
/// @throws Error if a face gets no triangles, the mesh is open where the body is not, or it stays
/// farther than `deviation` and the allowance from the faces.
BodyMesh MeshBody(const TopoDS_Shape& body, double deviation);

}  // namespace occ_spatch
