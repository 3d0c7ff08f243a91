#pragma once

// The boundary of a face, in the order and in the parameters that a file states it in.

#include <vector>

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_XY.hxx>

namespace occ_spatch {

struct ParameterBox {
  gp_XY low;
  gp_XY high;
};

/// The tightest box about a face's 2D curves. BRepTools::UVBounds may take that of their poles.
/// For a face without edges it is the whole surface.
ParameterBox ParameterBoxOf(const TopoDS_Face& face);

/// The edges of a wire that bound its face, one after another.
std::vector<TopoDS_Edge> EdgesInOrder(const TopoDS_Wire& wire, const TopoDS_Face& face);

/// The loops of a face whose normal is its surface's, the outer one first. The edges of each follow
/// one another, and are oriented along it. Edges inside the face are left out.
std::vector<std::vector<TopoDS_Edge>> OrderedLoopsOf(const TopoDS_Face& face);

}  // namespace occ_spatch
