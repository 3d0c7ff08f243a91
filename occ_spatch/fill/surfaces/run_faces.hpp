#pragma once

// Which edges of the rims, and which inner ones, bound each face of a closing.

#include "occ_spatch/fill/network/network.hpp"
#include "occ_spatch/fill/surfaces/covers.hpp"

namespace occ_spatch {

struct RunFace {
  const Support* support = nullptr;
  std::vector<int> rim;
  std::vector<TopoDS_Edge> inner;  ///< As it uses them.
  /// It is a cylinder from a circular rim up to a flat face, as in a bore or at a shoulder.
  bool sleeve = false;
};

/// None if they do not hang together.
/// @param run_of For each edge of the rims; −1 on a loop that has one support all round.
/// @param edges Those of the network.
std::vector<RunFace> FacesOfCover(const RimStrokes& rim, const RimCover& cover,
                                  const std::vector<int>& run_of, const InnerNetwork& network,
                                  const std::vector<TopoDS_Edge>& edges);

}  // namespace occ_spatch
