#pragma once

// New edges on parts of borders. No face changes its shape: only tolerances grow.

#include <TopoDS_Face.hxx>

#include "occ_spatch/topology/border.hpp"

namespace occ_spatch {

/// A part of a border, with its face.
struct BorderPart {
  const Border& border;
  Span span;
  const TopoDS_Face& face;
};

/// A forward edge on the part's own curves, as yet without vertices.
TopoDS_Edge EdgeOn(const BorderPart& part);

/// The same on the curve of `kept`, which also bounds the face of `other` where that part did. Its
/// tolerance covers the measured distance between them.
TopoDS_Edge SharedEdge(const BorderPart& kept, const BorderPart& other, bool same_way);

/// What is left of a part that shrinks into a vertex of this tolerance: a degenerate edge if it
/// crosses the face's parameters, as at a pole, and else a null one.
TopoDS_Edge CollapsedEdge(const BorderPart& part, double tolerance);

}  // namespace occ_spatch
