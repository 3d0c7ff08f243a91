#include "occ_spatch/exact/primitive.hpp"

#include <cmath>

#include <BRepAdaptor_Surface.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>

#include "occ_spatch/base/vectors.hpp"

namespace occ_spatch {
namespace {

Primitive About(PrimitiveKind kind, const gp_Ax3& frame, double radius = 0, double second = 0) {
  return {kind, frame.Location().XYZ(), frame.Direction().XYZ(), radius, second};
}

}  // namespace

Primitive::Offset Primitive::OffsetOf(const gp_XYZ& point) const {
  const gp_XYZ way = point - origin;
  if (kind == PrimitiveKind::Sphere) return {way.Modulus() - radius, Normalized(way), -1, 0};
  const double z = way * axis;
  if (kind == PrimitiveKind::Plane) return {z, axis, 0, 0};
  const gp_XYZ across = way - z * axis;
  const double r = across.Modulus();
  const gp_XYZ radial = r > 0 ? across / r : across;
  const double x = r - radius;
  if (kind == PrimitiveKind::Cylinder) return {x, radial, -1, 0};
  if (kind == PrimitiveKind::Cone) {
    const double c = std::cos(second);
    const double s = std::sin(second);
    return {x * c - z * s, c * radial - s * axis, -c, -x * s - z * c};
  }
  const double tube = std::sqrt(x * x + z * z);
  if (tube == 0) return {-second, radial, 0, -1};
  return {tube - second, (x * radial + z * axis) / tube, -x / tube, -1};
}

Handle(Geom_Surface) Primitive::Surface(const gp_XYZ& meridian) const {
  const gp_Ax3 frame(origin, axis, SquareTo(meridian, axis));
  switch (kind) {
    case PrimitiveKind::Plane:
      return new Geom_Plane(frame);
    case PrimitiveKind::Cylinder:
      return new Geom_CylindricalSurface(frame, radius);
    case PrimitiveKind::Cone:
      return new Geom_ConicalSurface(frame, second, radius);
    case PrimitiveKind::Sphere:
      return new Geom_SphericalSurface(frame, radius);
    case PrimitiveKind::Torus:
      break;
  }
  // A spindle is the inner part of a torus that has no hole.
  return new Geom_ToroidalSurface(frame, std::abs(radius), second);
}

std::optional<Primitive> PrimitiveOf(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face, /*restricted*/ false);
  switch (surface.GetType()) {
    case GeomAbs_Plane:
      return About(PrimitiveKind::Plane, surface.Plane().Position());
    case GeomAbs_Cylinder:
      return About(PrimitiveKind::Cylinder, surface.Cylinder().Position(),
                   surface.Cylinder().Radius());
    case GeomAbs_Cone:
      return About(PrimitiveKind::Cone, surface.Cone().Position(), surface.Cone().RefRadius(),
                   surface.Cone().SemiAngle());
    case GeomAbs_Sphere:
      return About(PrimitiveKind::Sphere, surface.Sphere().Position(), surface.Sphere().Radius());
    case GeomAbs_Torus:
      return About(PrimitiveKind::Torus, surface.Torus().Position(), surface.Torus().MajorRadius(),
                   surface.Torus().MinorRadius());
    default:
      return std::nullopt;
  }
}

}  // namespace occ_spatch
