#pragma once

// OCCT geometry as triangles and polylines.

#include <array>
#include <vector>

#include <Geom_Surface.hxx>
#include <TopoDS_Face.hxx>
#include <gp_XY.hxx>

namespace occ_spatch {

using Polyline = std::vector<gp_XYZ>;

struct MeshNode {
  gp_XYZ point;
  gp_XYZ normal;  ///< Of the face as it is oriented, or zero where its surface is singular.
  gp_XY uv;
};

struct Facet {
  std::array<MeshNode, 3> corners;
  int face = 0;  ///< An index into Scene::faces.

  /// Its area times its normal, on the side of the corners' normals.
  gp_XYZ Area() const;
};

struct Scene {
  std::vector<TopoDS_Face> faces;
  std::vector<Facet> facets;
  std::vector<Polyline> edges;
  std::vector<Polyline> free_edges;  ///< Of one face, or of none.
};

/// Meshes the shape, which keeps the triangulation. @throws Error if a face cannot be meshed.
Scene SceneOf(const TopoDS_Shape& shape);

/// All corners of the facets and all points of the lines.
Polyline PointsOf(const std::vector<Facet>& facets, const std::vector<Polyline>& lines = {});

/// The surface over its whole unit square.
std::vector<Facet> Untrimmed(const Geom_Surface& surface);

/// The rows and the columns of a Bézier or B-spline surface's poles.
std::vector<Polyline> PoleLines(const Handle(Geom_Surface) & surface);

}  // namespace occ_spatch
