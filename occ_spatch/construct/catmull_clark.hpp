#pragma once

#include <string>
#include <vector>

#include "occ_spatch/construct/mesh.hpp"

namespace occ_spatch {

/// A cage of quads, and where its parts came from.
struct QuadCage {
  Cage cage;
  std::vector<int> source_faces;   ///< For each face.
  std::vector<std::string> names;  ///< For each vertex: "v7", or "f3" and "e2-5" for new ones.
};

/// One Catmull–Clark step on the pieces that are not all quads. Borders follow the cubic B-spline
/// rule, and a vertex of one face stays.
QuadCage ToQuads(const Mesh& mesh);

}  // namespace occ_spatch
