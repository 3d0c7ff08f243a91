#pragma once

// Faces on one surface as one face.

#include <vector>

#include "occ_spatch/base/shapes.hpp"

namespace occ_spatch {

struct Splice {
  std::vector<TopoDS_Face> faces;  ///< The result is on the surface of the first.
  std::vector<TopoDS_Edge> added;  ///< As the result uses them.
};

/// The face within the added edges and those of the faces that are not dropped. Edges get the
/// pcurves that they lack. Null unless that is one valid face within the tolerance.
TopoDS_Face Spliced(const Splice& splice, const ShapeIndex& dropped, double tolerance);

}  // namespace occ_spatch
