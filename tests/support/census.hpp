#pragma once

// Takes faces out of a real part, fills the hole, and compares. Only stock OCCT measures.

#include <string>
#include <vector>

#include "tests/support/peer.hpp"

namespace occ_spatch::test {

/// All faces but those with a gap of their own above 5e-4 mm, as at a free edge.
std::vector<TopoDS_Face> CensusFaces(const TopoDS_Shape& part);

/// Each pair of those that share an edge. For three, each pair gets one more that adjoins it.
/// @param count 1, 2 or 3.
std::vector<std::vector<TopoDS_Face>> CensusGroups(const TopoDS_Shape& part, int count);

/// Whether a face is a cylinder, a cone, a sphere or a torus.
bool IsRound(const TopoDS_Face& face);

/// A copy of the shape's other faces as one shell, with no pcurve on the lost surfaces.
TopoDS_Shape Stripped(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& lost);

/// The largest distance of points all over either set of faces from the surfaces of the other.
double DistanceBetween(const std::vector<TopoDS_Face>& a, const std::vector<TopoDS_Face>& b);

enum class Outcome {
  Restored,  ///< Valid, and within 1e-3 mm of the lost faces all over.
  Near,      ///< Within 1% of their size.
  Guessed,   ///< Farther, and it said that it was a guess.
  Refused,   ///< It said that it failed.
  Wrong,     ///< Farther or invalid, and it said nothing.
};

struct CensusEntry {
  Outcome outcome = Outcome::Refused;
  std::string remark;
  bool same_kind = false;  ///< Restored, on the same kinds of surface.
  bool guess = false;
  double seconds = 0;  ///< Of the processor, for the fill alone.
};

/// With `walls`, and `solid` if the body was closed, on the rest of the faces' own body.
CensusEntry Refill(const TopoDS_Shape& part, const std::vector<TopoDS_Face>& lost,
                   FillOptions options = {});

/// The peer finds no holes, so it is given the edges of the outer wire, and told which were
/// tangent.
CensusEntry RefillByPeer(const TopoDS_Shape& part, const TopoDS_Face& face, PeerLimits limits);

}  // namespace occ_spatch::test
