#pragma once

// Changes of a shape, with their history.

#include <vector>

#include <BRepTools_History.hxx>

#include "occ_spatch/base/shapes.hpp"

namespace occ_spatch {

struct Edit {
  /// Goes on with an edit of this one's result.
  void Append(const Edit& next) {
    shape = next.shape;
    history->Merge(next.history);
  }

  TopoDS_Shape shape;  ///< Null if nothing is left.
  Handle(BRepTools_History) history = new BRepTools_History;
};

struct Replacement {
  std::vector<TopoDS_Face> faces;
  TopoDS_Face by;  ///< Null to take them out.
};

Edit Replaced(const TopoDS_Shape& shape, const std::vector<Replacement>& replacements);

/// Joins the edges that continue each other through these vertices. Where OCCT cannot do that
/// soundly, they stay apart.
Edit WithEdgesJoined(const TopoDS_Shape& shape, const ShapeIndex& vertices);

/// Whether BRepCheck accepts the faces of `after` that `before` lacks.
bool AreNewFacesValid(const TopoDS_Shape& before, const TopoDS_Shape& after);

/// Enters the solids, and what has gone without a trace.
void CompleteHistory(const TopoDS_Shape& before, Edit& edit);

}  // namespace occ_spatch
