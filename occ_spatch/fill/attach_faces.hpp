#pragma once

// Step 5, attach: the new faces, on the hole's own edges.

#include "occ_spatch/fill/filling.hpp"
#include "occ_spatch/fill/loop.hpp"

namespace occ_spatch {

/// An edge that had to be cut where two new faces meet it.
struct EdgeCut {
  TopoDS_Edge edge;
  TopoDS_Face face;                ///< The neighbour, which still has the whole edge.
  std::vector<TopoDS_Edge> parts;  ///< In the order and the direction of `edge`.
};

struct Attached {
  std::vector<TopoDS_Face> faces;
  std::vector<EdgeCut> cuts;
};

/// The edges get pcurves, and they and their vertices perhaps wider tolerances.
Attached AttachFaces(const Outline& outline, const Filling& filling);

/// The same faces on copies of the edges and the vertices. No shape is changed.
std::vector<TopoDS_Face> TrialFaces(const Outline& outline, const Filling& filling);

}  // namespace occ_spatch
