#pragma once

#include "occ_spatch/fill/candidate/candidate.hpp"

namespace occ_spatch {

/// An edge that had to be cut, where two new faces or a seam meet it.
struct EdgeCut {
  TopoDS_Edge edge;
  TopoDS_Face face;                ///< The neighbour, which still has the whole edge.
  std::vector<TopoDS_Edge> parts;  ///< In the order and the direction of `edge`.
};

struct Attached {
  std::vector<TopoDS_Face> faces;
  std::vector<EdgeCut> cuts;
};

/// Makes a candidate's faces again, on other edges. Those get pcurves, and they and their vertices
/// perhaps wider tolerances.
/// @param deviations Of each piece of the rim from its face.
Attached Attach(const Candidate& candidate, const std::vector<double>& deviations, RimEdges edges);

}  // namespace occ_spatch
