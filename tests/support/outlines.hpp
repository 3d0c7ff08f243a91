#pragma once

// Holes of many outlines, in bodies whose true shape is known.

#include <array>
#include <functional>
#include <vector>

#include <TopoDS_Face.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Pnt.hxx>
#include <gp_XY.hxx>

namespace occ_spatch::test {

/// A solid about 100 mm across, whose top is at z = 50, over the origin.
struct Body {
  TopoDS_Shape solid;
  std::function<double(const gp_Pnt&)> distance;  ///< From its curved surface, in closed form.
};

Body Sphere();    ///< Of radius 50.
Body Cylinder();  ///< Of radius 50, along x.
Body Ring();      ///< A torus of radii 80 and 40, about a line along x.

/// A corner of an outline in the xy plane. The side that starts there is straight, or an arc that
/// bulges to its right by this share of its chord.
struct OutlineCorner {
  gp_XY point;
  double bulge = 0;
};

TopoDS_Wire WireOf(const std::vector<OutlineCorner>& outline, double z);
TopoDS_Wire Circle(const gp_XY& centre, double radius, double z);

/// The body's faces, less what lies under a flat region, seen from above. The first wire is the
/// region's outer one.
TopoDS_Shape Windowed(const Body& body, const std::vector<TopoDS_Wire>& wires);

/// A seeded polygon of about this radius. With a `roughness` above about 0.1 it has reflex corners.
std::vector<OutlineCorner> RandomOutline(int sides, double radius, double roughness, unsigned seed);

/// The faces around the corner of a box whose fillets along x, y and z stop short of it. On the
/// flat faces the hole's sides are `chords`, or else curves that leave along the fillets.
TopoDS_Shape SetbackCorner(const std::array<double, 3>& radii,
                           const std::array<double, 3>& setbacks, bool chords);

/// What OCCT finds on a grid of points inside a face.
struct Middle {
  double deviation = 0;     ///< The largest `distance`.
  double least_radius = 0;  ///< Of curvature.
  bool folds = false;       ///< The normal turns over between two neighbouring points.
};

Middle MeasureMiddle(const TopoDS_Face& face,
                     const std::function<double(const gp_Pnt&)>& distance = {}, int steps = 30);

/// The largest jump of normal curvature across a face's edges, over the largest curvature of the
/// neighbours there; by OCCT on both faces.
double CurvatureJump(const TopoDS_Shape& shape, const TopoDS_Face& face);

}  // namespace occ_spatch::test
