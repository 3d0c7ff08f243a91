#pragma once

// The edges of a loop and the faces to remove, chosen from a model by their numbers.

#include <optional>
#include <vector>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// Edges and faces count from 1 in the order of TopExp::MapShapes, as in Draw and FreeCAD.
struct EdgeChoice {
  int edge = 0;
  int face = 0;  ///< 0 for none.
  std::optional<Continuity> continuity = std::nullopt;
};

/// @throws Error if the model has no such edge or face, or an edge is chosen twice.
std::vector<SupportedEdge> ChosenEdges(const TopoDS_Shape& model,
                                       const std::vector<EdgeChoice>& choices);

/// @throws Error if the model has no such face.
std::vector<TopoDS_Face> ChosenFaces(const TopoDS_Shape& model, const std::vector<int>& numbers);

/// A filling among the faces that it continues, so that a picture shows its joints.
TopoDS_Shape WithNeighbours(const TopoDS_Shape& filling, const std::vector<SupportedEdge>& edges);

}  // namespace occ_spatch
