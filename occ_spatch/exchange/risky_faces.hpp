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

/// Whether a face closes on itself in both parameters, as a whole torus does. Its seams then chain
/// in space in more than one order, and the STEP writer of OCCT 7.6 may take a wrong one.
bool IsClosedBothWays(const TopoDS_Face& face);

/// Faces by their TopoDS_TShape, and so wherever they are placed.
using FaceSet = std::set<const void*>;

/// How the faces in a file differ from those of its shape.
struct FaceEdits {
  /// These are cut in the middle of their parameters, so that no piece closes on itself or has two
  /// poles.
  FaceSet to_split;
  FaceSet to_bound = {};  ///< These get a bounded generatrix.
  FaceSet to_order = {};  ///< The wires of these list their edges in the order of the parameters.

  bool IsEmpty() const { return to_split.empty() && to_bound.empty() && to_order.empty(); }
  bool Touches(const TopoDS_Face& face) const {
    const void* const key = face.TShape().get();
    return to_split.count(key) + to_bound.count(key) + to_order.count(key) > 0;
  }
};

struct EditedShape {
  TopoDS_Shape shape;
  ShapeImages images;
};

/// A copy of a shape with these edits.
EditedShape WithFacesEdited(const TopoDS_Shape& shape, const FaceEdits& edits);

}  // namespace occ_spatch
