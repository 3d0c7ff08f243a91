#pragma once

#include <vector>

#include <TopoDS_Vertex.hxx>

#include "occ_spatch/fill/filling.hpp"

namespace occ_spatch {

/// An edge that had to be cut where a spoke meets it.
struct Cut {
  TopoDS_Edge edge;
  TopoDS_Face face;                ///< The neighbour, which still has the whole edge.
  std::vector<TopoDS_Edge> parts;  ///< In the order and the direction of `edge`.
};

struct Stitched {
  std::vector<TopoDS_Face> faces;
  std::vector<Cut> cuts;
};

/// Makes the faces on the hole's own edges, which get pcurves and perhaps wider tolerances.
Stitched Stitch(const Filling& filling);

/// A new edge on the curves of another and in its direction, between two vertices. `first` and
/// `from` are where it starts in that direction.
TopoDS_Edge Recut(const TopoDS_Edge& edge, double from, double to, const TopoDS_Vertex& first,
                  const TopoDS_Vertex& last);

}  // namespace occ_spatch
