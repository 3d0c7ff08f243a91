#pragma once

// Planes, cylinders, cones, spheres and tori. About its axis, each is a line or a circle in (r, z).

#include <optional>

#include <Geom_Surface.hxx>
#include <TopoDS_Face.hxx>
#include <gp_XYZ.hxx>

namespace occ_spatch {

/// From the fewest degrees of freedom up, but for the sphere, which any two circles may lie on.
enum class PrimitiveKind { Plane, Cylinder, Cone, Sphere, Torus };

struct Primitive {
  /// How a point lies to the surface.
  struct Offset {
    double distance = 0;   ///< Positive away from the axis or the centre, or along a plane's axis.
    gp_XYZ normal;         ///< The gradient of that.
    double by_radius = 0;  ///< Its derivatives by `radius` and by `second`.
    double by_second = 0;
  };

  Offset OffsetOf(const gp_XYZ& point) const;
  double Distance(const gp_XYZ& point) const { return OffsetOf(point).distance; }

  /// With its normal along that of Offset, and u = 0 towards `meridian`, or else anywhere.
  Handle(Geom_Surface) Surface(const gp_XYZ& meridian = {}) const;

  PrimitiveKind kind = PrimitiveKind::Plane;
  gp_XYZ origin;
  gp_XYZ axis{0, 0, 1};  ///< Unit.
  double radius = 0;     ///< A cone's at its origin; a torus's major one, negative for a spindle.
  double second = 0;     ///< A cone's half angle in radians; a torus's minor radius.
};

/// What a face lies on, in place, if that is a Geom_ElementarySurface.
std::optional<Primitive> PrimitiveOf(const TopoDS_Face& face);

}  // namespace occ_spatch
