#pragma once

#include <vector>

#include "occ_spatch/fill/stretch.hpp"
#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// A caller's edges as a loop of new edges that share their vertices.
struct EdgeLoop {
  Path path;
  std::vector<TopoDS_Edge> sources;  ///< For each stretch.
};

/// Chains the edges by their ends. The direction depends on the geometry and on the support faces,
/// not on how the edges were given. @throws Error unless they are one closed loop.
EdgeLoop ChainEdges(const std::vector<SupportedEdge>& edges, double tolerance);

}  // namespace occ_spatch
