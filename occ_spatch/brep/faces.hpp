#pragma once

#include <vector>

#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>

#include "occ_spatch/brep/choose_form.hpp"

namespace occ_spatch {

/// An edge along a side of a patch.
struct RimEdge {
  TopoDS_Edge edge;             ///< Oriented along the side.
  double middle = 0.5;          ///< The side's parameter somewhere inside the edge.
  Handle(Geom2d_Curve) pcurve;  ///< On the face that `Locate` gives for `middle`.
  double error = 0;             ///< How far that may be from the edge, on the surface.
};

/// For each side its edges, in order. Several faces need a vertex in each side's middle.
using Rim = std::vector<std::vector<RimEdge>>;

/// Gives an edge its pcurve on a face, and widens its tolerance and its vertices' as that needs.
/// @param error How far the pcurve may be from the edge, on the surface.
void PutOnFace(const TopoDS_Edge& edge, const Handle(Geom2d_Curve) & pcurve, double error,
               const TopoDS_Face& face);

/// Bounds the surfaces with the rim's edges, and joins them with new spokes. The rim's edges get
/// their pcurves, and they and their vertices a tolerance that covers the error.
std::vector<TopoDS_Face> MakeFaces(const Surfaces& surfaces, const Rim& rim);

/// The same for one surface within loops of edges, of which the first is the outer one.
TopoDS_Face MakeTrimmedFace(const Handle(Geom_Surface) & surface, const Rim& loops);

TopoDS_Vertex MakeVertex(const gp_Pnt& point, double tolerance = 0);

/// An edge on the parameters [0, 1]. Without a curve it is degenerate.
TopoDS_Edge MakeEdge(const Handle(Geom_Curve) & curve, const TopoDS_Vertex& first,
                     const TopoDS_Vertex& last);

/// A new edge on the curves of another and in its direction, between two vertices. `first` and
/// `from` are where it starts in that direction.
TopoDS_Edge SplitEdge(const TopoDS_Edge& edge, double from, double to, const TopoDS_Vertex& first,
                      const TopoDS_Vertex& last);

/// The one shape of the list, or else a compound of them.
TopoDS_Shape MakeCompound(const std::vector<TopoDS_Shape>& shapes);

/// Connected faces as a solid if they are closed, else as a shell, or as the face if it is alone.
TopoDS_Shape MakeBody(const std::vector<TopoDS_Face>& faces, bool closed);

}  // namespace occ_spatch
