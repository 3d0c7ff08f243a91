#pragma once

#include <optional>

#include <BRepTools_History.hxx>
#include <gp_Pnt.hxx>

namespace occ_spatch {

/// What BRepCheck finds wrong with a solid.
struct Flaws {
  int faces = 0;  ///< That are invalid. If none is, the fault is in how they hang together.
  gp_Pnt place;   ///< A vertex of the first.
};

/// None if it is valid.
std::optional<Flaws> FlawsOf(const TopoDS_Shape& solid);

/// A copy that ShapeFix has made valid without changing its area, or else a null shape. Only then
/// are its parts entered in this step of a history.
TopoDS_Shape Mended(const TopoDS_Shape& solid, BRepTools_History& step);

}  // namespace occ_spatch
