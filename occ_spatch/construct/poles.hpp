#pragma once

#include <string>
#include <vector>

#include "occ_spatch/construct/named_mesh.hpp"

namespace occ_spatch {

/// A pole is a vertex or a face that no single patch serves well: an interior vertex of valence 2,
/// or either with more than 8 edges. This is the hole that is left where one was cut out.
struct PoleHole {
  std::string name;  ///< Of the pole.
  gp_XYZ place;
  int vertex = 0;  ///< One of the hole's border, where each vertex has two quads.
};

/// A mesh of quads whose interior vertices have valence 3 to 8.
struct QuadMesh {
  NamedMesh named;
  std::vector<PoleHole> holes;
};

/// Replaces each pole by a ring of quads around a hole. A piece gets a Catmull–Clark step while it
/// has other faces than quads, or poles with no room for their rings; two steps always suffice.
QuadMesh ToQuads(NamedMesh named);

}  // namespace occ_spatch
