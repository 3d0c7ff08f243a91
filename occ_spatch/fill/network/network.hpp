#pragma once

// The edges and corners in which the surfaces of a rim's runs meet inside it.

#include <functional>
#include <vector>

#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>

#include "occ_spatch/fill/network/track.hpp"

namespace occ_spatch {

/// A vertex of the rim where one run ends and the next begins, and so an inner edge starts.
struct Junction {
  TopoDS_Vertex vertex;
  int before = 0;  ///< The runs, in the direction in which new faces use the rim.
  int after = 0;
  std::vector<TopoDS_Edge> edges;  ///< The model's that end here, and may go on inside.
};

/// A rim that is cut into runs.
struct Runs {
  std::vector<const Carrier*> carriers;  ///< Of each run. Runs on one surface share its carrier.
  std::vector<Junction> junctions;
};

struct InnerEdge {
  Handle(Geom_Curve) curve;
  double from = 0;  ///< It may be the larger.
  double to = 0;
  int start = 0;  ///< Nodes.
  int end = 0;
  int left = 0;  ///< The run whose face uses it in this direction, and the other.
  int right = 0;
};

struct InnerNetwork {
  /// The inner edges, each in its direction, between the junctions' vertices and new ones.
  std::vector<TopoDS_Edge> MakeEdges(const Runs& runs) const;

  std::vector<gp_XYZ> nodes;  ///< The junctions first.
  std::vector<InnerEdge> edges;
  std::vector<int> faces;  ///< For each run, the lowest run that bounds the same face.
};

/// Offers the networks that leave no junction open, those with the shortest edges first, until one
/// is taken. Whether their faces are sound is for the taker to find.
/// @param budget Of steps, each of about a tenth of a millisecond. It is counted down.
/// @return Whether one was taken.
bool FindNetwork(const Runs& runs, const Scope& scope, int& budget,
                 const std::function<bool(const InnerNetwork&)>& take);

/// The other edges of two faces that end at a vertex between two edges of a rim.
std::vector<TopoDS_Edge> EdgesAt(const TopoDS_Vertex& vertex,
                                 const std::array<TopoDS_Face, 2>& faces,
                                 const std::array<TopoDS_Edge, 2>& rim);

}  // namespace occ_spatch
