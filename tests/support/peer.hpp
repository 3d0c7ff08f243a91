#pragma once

// BRepOffsetAPI_MakeFilling, to compare with.

#include <vector>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch::test {

enum class PeerLimits {
  Defaults,  ///< Its own, with an angle of 0.57°.
  Ours,      ///< Asked for 1e-3 mm and 0.1°, with the samples and spans that it needs for those.
};

/// Tangent to each edge's face, if it has one, and through the guides. Null if it fails.
TopoDS_Shape MakeFilling(const std::vector<SupportedEdge>& rim, PeerLimits limits,
                         const std::vector<TopoDS_Edge>& guides = {});

}  // namespace occ_spatch::test
