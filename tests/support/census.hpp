#pragma once

// Takes one face out of a real part, fills the hole, and compares.

#include <string>
#include <vector>

#include "tests/support/peer.hpp"

namespace occ_spatch::test {

/// All faces but those with a seam or a free edge, or with a gap of their own above 5e-4 mm.
std::vector<TopoDS_Face> CensusFaces(const TopoDS_Shape& part);

enum class Outcome {
  Alike,    ///< Valid, within 1e-3 mm, tangent on as many edges, and within 10% of the area.
  Unlike,   ///< A sound face that falls short of that.
  Refused,  ///< It said that it failed.
  Wrong,    ///< It did not, but the face is invalid, missing, or off in area by half.
};

struct CensusEntry {
  Outcome outcome = Outcome::Refused;
  std::string remark;
  /// If it is alike: how far it is from the original inside, over the root of the area.
  double middle = 0;
};

/// With no options, on the whole part.
CensusEntry Refill(const TopoDS_Shape& part, const TopoDS_Face& face);

/// The peer finds no holes, so it is given the edges of the outer wire, and told which were
/// tangent.
CensusEntry RefillByPeer(const TopoDS_Shape& part, const TopoDS_Face& face, PeerLimits limits);

}  // namespace occ_spatch::test
