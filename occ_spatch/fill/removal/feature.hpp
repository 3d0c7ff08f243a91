#pragma once

#include <vector>

#include <Bnd_Box.hxx>
#include <TopoDS_Edge.hxx>

#include "occ_spatch/base/shapes.hpp"

namespace occ_spatch {

/// Faces that are to go, and that hang together.
struct Feature {
  /// How far from its middle the neighbours may meet.
  double Reach() const;
  gp_XYZ Middle() const { return (box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2; }

  struct RimEdge {
    TopoDS_Edge edge;       ///< As the feature uses it.
    TopoDS_Face neighbour;  ///< Null at the border of a sheet.
  };

  std::vector<TopoDS_Face> faces;
  std::vector<RimEdge> rim;
  Bnd_Box box;
};

/// Of those faces of a body that are chosen.
std::vector<Feature> FeaturesOf(const TopoDS_Shape& body, const ShapeIndex& chosen);

}  // namespace occ_spatch
