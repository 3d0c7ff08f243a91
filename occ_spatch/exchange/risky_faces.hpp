#pragma once

// Faces that close on themselves or run into a pole. Files leave their poles and some of their
// seams out, and a reader that guesses them back may take the other side of the boundary for the
// face.

#include <set>

#include <TopoDS_Face.hxx>

#include "occ_spatch/exchange/relabel.hpp"

namespace occ_spatch {

/// Whether the face has a pole, or a seam on a surface other than a cylinder.
bool IsRisky(const TopoDS_Face& face);

/// Whether a face is a whole closed surface with holes in it, as a ball with a pocket. OCCT writes
/// a vertex for its outer loop, and some readers of STEP then take a hole for the face.
bool IsAmbiguousInStep(const TopoDS_Face& face);

/// Faces by their TopoDS_TShape, and so wherever they are placed.
using FaceSet = std::set<const void*>;

struct SplitShape {
  TopoDS_Shape shape;
  ShapeImages images;
};

/// A copy of a shape in which these faces are cut in the middle of their parameters, so that no
/// piece closes on itself or has two poles. The surfaces stay the same.
SplitShape WithFacesSplit(const TopoDS_Shape& shape, const FaceSet& faces);

}  // namespace occ_spatch
