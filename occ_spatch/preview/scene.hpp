#pragma once

// OCCT geometry as triangles and polylines.

#include <array>
#include <vector>

#include <Geom_Surface.hxx>
#include <TopoDS_Shape.hxx>

#include "occ_spatch/brep/contact.hpp"

namespace occ_spatch {

using Polyline = std::vector<gp_XYZ>;
using Facet = std::array<Touch, 3>;

struct Scene {
  std::vector<Facet> facets;  ///< With the surfaces' true normals.
  std::vector<Polyline> edges;
  std::vector<Polyline> free_edges;
};

/// Meshes the shape, which keeps the triangulation. @throws Error if a face cannot be meshed.
Scene SceneOf(const TopoDS_Shape& shape);

/// The surface over its whole unit square.
std::vector<Facet> Untrimmed(const Geom_Surface& surface);

/// The rows and the columns of a Bézier or B-spline surface's poles.
std::vector<Polyline> PoleLines(const Handle(Geom_Surface) & surface);

}  // namespace occ_spatch
