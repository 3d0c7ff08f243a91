#pragma once

// The ways in which neighbours take the place of features.

#include <optional>
#include <vector>

#include "occ_spatch/fill/removal/edit.hpp"
#include "occ_spatch/fill/removal/feature.hpp"

namespace occ_spatch {

/// Leads the edges that end at the features on until they meet, and gives the neighbours these new
/// outlines on the surfaces that they have. It succeeds for all features or for none.
/// @param joints Learns the vertices at which an edge was led on.
std::optional<Edit> Regrow(const TopoDS_Shape& body, const std::vector<Feature>& features,
                           double tolerance, ShapeIndex& joints);

/// By BRepAlgoAPI_Defeaturing, which also extends free-form surfaces and shortens edges. It may
/// leave some features. Nothing if the body is no solid, or the result is unsound or has changed
/// far from the features.
std::optional<Edit> Defeature(const TopoDS_Shape& body, const std::vector<Feature>& features);

/// Merges each of some faces into the neighbours on whose surface it lies.
Edit MergeIntoNeighbours(const TopoDS_Shape& shape, const ShapeIndex& new_faces, double tolerance);

}  // namespace occ_spatch
