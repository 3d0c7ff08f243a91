#include "occ_spatch/exchange/iges_surfaces.hpp"

#include <algorithm>
#include <cmath>

#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <GeomToIGES_GeomSurface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <IGESGeom_Direction.hxx>
#include <IGESGeom_Line.hxx>
#include <IGESGeom_OffsetSurface.hxx>
#include <IGESGeom_Plane.hxx>
#include <IGESGeom_Point.hxx>
#include <IGESGeom_SurfaceOfRevolution.hxx>
#include <IGESGeom_TabulatedCylinder.hxx>
#include <IGESSolid_ConicalSurface.hxx>
#include <IGESSolid_CylindricalSurface.hxx>
#include <IGESSolid_PlaneSurface.hxx>
#include <IGESSolid_SphericalSurface.hxx>
#include <IGESSolid_ToroidalSurface.hxx>
#include <Precision.hxx>
#include <gp_GTrsf2d.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/face_bounds.hpp"
#include "occ_spatch/brep/jet.hpp"
#include "occ_spatch/exchange/entities.hpp"

namespace occ_spatch {
namespace {

/// The same surface at the same parameters, in its plainest type.
Handle(Geom_Surface) Unwrapped(const Handle(Geom_Surface) & surface) {
  if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface))
    return Unwrapped(trimmed->BasisSurface());
  const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface);
  return offset && offset->Surface() ? Unwrapped(offset->Surface()) : surface;
}

/// The axis about which u turns anticlockwise. A frame may be left-handed.
gp_Ax1 TurningAxis(const gp_Ax3& frame) {
  return {frame.Location(), frame.XDirection().Crossed(frame.YDirection())};
}

class SurfaceTranslator {
 public:
  SurfaceTranslator(const TopoDS_Face& face, double unit) : unit_(unit) {
    TopLoc_Location location;
    // A placement that scales also stretches the parameters that are lengths.
    const gp_GTrsf2d stretch =
        BRep_Tool::Surface(face, location)->ParametricTransformation(location.Transformation());
    stretch_ = {stretch.Value(1, 1), stretch.Value(2, 2)};
    surface_ = Unwrapped(BRep_Tool::Surface(face));
    const ParameterBox box = ParameterBoxOf(face);
    low_ = {box.low.X() * stretch_.X(), box.low.Y() * stretch_.Y()};
    high_ = {box.high.X() * stretch_.X(), box.high.Y() * stretch_.Y()};
  }

  IgesSurface Trimmable(bool reversed) const { return Stretched(General(surface_, reversed)); }

  IgesSurface InShell() const {
    const std::optional<IgesSurface> elementary = Elementary();
    return Stretched(elementary ? *elementary : General(surface_, false));
  }

 private:
  IgesSurface Stretched(IgesSurface surface) const {
    if (surface.map) {
      surface.map->u.scale *= stretch_.X();
      surface.map->v.scale *= stretch_.Y();
    }
    return surface;
  }

  IgesSurface General(const Handle(Geom_Surface) & surface, bool reversed) const {
    if (const auto plane = Handle(Geom_Plane)::DownCast(surface)) return Flat(*plane, reversed);
    if (const auto round = Handle(Geom_ElementarySurface)::DownCast(surface))
      return Revolved(*surface, TurningAxis(round->Position()), reversed);
    if (const auto revolution = Handle(Geom_SurfaceOfRevolution)::DownCast(surface))
      return Revolved(*surface, revolution->Axis(), reversed);
    if (surface->IsKind(STANDARD_TYPE(Geom_SurfaceOfLinearExtrusion)))
      return Extruded(*surface, reversed);
    if (const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface))
      return Offset(*offset, reversed);
    return Spline(GeomConvert::SurfaceToBSplineSurface(surface), reversed);
  }

  /// The plane (108) has no parameters.
  IgesSurface Flat(const Geom_Plane& plane, bool reversed) const {
    const gp_XYZ normal = TurningAxis(plane.Position()).Direction().XYZ() * (reversed ? -1 : 1);
    const gp_XYZ origin = plane.Location().XYZ() / unit_;
    return {NewEntity<IGESGeom_Plane>(normal.X(), normal.Y(), normal.Z(), normal.Dot(origin),
                                      nullptr, origin, 0.0),
            std::nullopt, reversed};
  }

  /// The parameters of a revolution (120) are the generatrix's and then the angle. That order turns
  /// OCCT's normal over, and a reversed axis turns it back.
  IgesSurface Revolved(const Geom_Surface& surface, const gp_Ax1& axis, bool reversed) const {
    const double start = reversed ? low_.X() : high_.X();
    const double sense = reversed ? 1 : -1;
    const IgesCurve generatrix = ToIgesCurve(surface.UIso(start), {low_.Y(), high_.Y()}, unit_);
    const gp_XYZ origin = axis.Location().XYZ() / unit_;
    // OCCT's reader takes the axis for a point if it is shorter than its resolution in the unit.
    const double length = std::max(1.0, origin.Modulus());
    const auto line =
        NewEntity<IGESGeom_Line>(origin, origin + axis.Direction().XYZ() * (sense * length));
    const double angle = std::min(high_.X() - low_.X(), 2 * kPi);
    return {NewEntity<IGESGeom_SurfaceOfRevolution>(line, generatrix.entity, 0.0, angle),
            ParameterMap{{sense, -sense * start},
                         LinearMap::Between(low_.Y(), high_.Y(), generatrix.start, generatrix.end),
                         true},
            reversed};
  }

  /// Both parameters of a tabulated cylinder (122) run from 0 to 1.
  IgesSurface Extruded(const Geom_Surface& surface, bool reversed) const {
    const double from = reversed ? high_.Y() : low_.Y();
    const double to = reversed ? low_.Y() : high_.Y();
    const IgesCurve directrix = ToIgesCurve(surface.VIso(from), {low_.X(), high_.X()}, unit_);
    return {NewEntity<IGESGeom_TabulatedCylinder>(directrix.entity,
                                                  surface.Value(low_.X(), to).XYZ() / unit_),
            ParameterMap{LinearMap::Between(low_.X(), high_.X(), 0, 1),
                         LinearMap::Between(from, to, 0, 1)},
            reversed};
  }

  /// An offset (140) has the parameters of its basis, and states that one's normal in the middle.
  IgesSurface Offset(const Geom_OffsetSurface& surface, bool reversed) const {
    IgesSurface basis = General(Unwrapped(surface.BasisSurface()), reversed);
    const double side = reversed ? -1 : 1;
    const gp_XYZ normal = JetAt(*surface.BasisSurface(), (low_ + high_) / 2).Normal() * side;
    basis.entity =
        NewEntity<IGESGeom_OffsetSurface>(normal, side * surface.Offset() / unit_, basis.entity);
    return basis;
  }

  /// A periodic B-spline is opened where the face starts. Swapping u and v turns the normal over,
  /// and changes no number.
  IgesSurface Spline(const Handle(Geom_BSplineSurface) & spline, bool reversed) const {
    ParameterMap map{{}, {}, reversed};
    double u0 = 0;
    double u1 = 0;
    double v0 = 0;
    double v1 = 0;
    spline->Bounds(u0, u1, v0, v1);
    if (spline->IsUPeriodic() || spline->IsVPeriodic()) {
      const gp_XY from(spline->IsUPeriodic() ? low_.X() : u0,
                       spline->IsVPeriodic() ? low_.Y() : v0);
      spline->Segment(from.X(), from.X() + u1 - u0, from.Y(), from.Y() + v1 - v0);
      spline->Bounds(u0, u1, v0, v1);
      map.u.offset = u0 - from.X();
      map.v.offset = v0 - from.Y();
    }
    if (reversed) spline->ExchangeUV();
    spline->Bounds(u0, u1, v0, v1);
    GeomToIGES_GeomSurface exporter;
    exporter.SetUnit(unit_);
    return {exporter.TransferSurface(spline, u0, u1, v0, v1), map, reversed};
  }

  /// These entities have right-handed frames, outward normals, and angles in degrees. Those with a
  /// length for a parameter get no 2D curves, as the standard allows, since OCCT's reader takes
  /// every such length for mm, and a cone's height for its slant.
  std::optional<IgesSurface> Elementary() const {
    const auto surface = Handle(Geom_ElementarySurface)::DownCast(surface_);
    if (!surface) return std::nullopt;
    const gp_Ax3& frame = surface->Position();
    const gp_Ax1 axis = TurningAxis(frame);
    const auto point = [&](const gp_Pnt& place) {
      return NewEntity<IGESGeom_Point>(place.XYZ() / unit_, nullptr);
    };
    const auto direction = [](const gp_Dir& way) {
      return NewEntity<IGESGeom_Direction>(way.XYZ());
    };
    const auto origin = point(frame.Location());
    const auto z = direction(axis.Direction());
    if (surface->IsKind(STANDARD_TYPE(Geom_Plane))) {
      return IgesSurface{
          NewEntity<IGESSolid_PlaneSurface>(origin, z, direction(frame.XDirection())), std::nullopt,
          false};
    }
    // The angle counts from where the face starts, so that no face runs over the entity's seam.
    const auto x = direction(frame.XDirection().Rotated(axis, low_.X()));
    IgesSurface result{nullptr, std::nullopt, !frame.Direct()};
    if (const auto cylinder = Handle(Geom_CylindricalSurface)::DownCast(surface)) {
      result.entity =
          NewEntity<IGESSolid_CylindricalSurface>(origin, z, cylinder->Radius() / unit_, x);
    } else if (const auto cone = Handle(Geom_ConicalSurface)::DownCast(surface)) {
      const double angle = cone->SemiAngle();
      // The entity (194) is one nappe, and widens along its axis.
      if (cone->RefRadius() + std::sin(angle) * (low_.Y() + high_.Y()) / 2 <= 0)
        return std::nullopt;
      result.entity = NewEntity<IGESSolid_ConicalSurface>(
          origin, direction(angle > 0 ? frame.Direction() : -frame.Direction()),
          cone->RefRadius() / unit_, Degrees(std::abs(angle)), x);
    } else if (const auto sphere = Handle(Geom_SphericalSurface)::DownCast(surface)) {
      result.entity = NewEntity<IGESSolid_SphericalSurface>(origin, sphere->Radius() / unit_, z, x);
      result.map =
          ParameterMap{{Degrees(1), -Degrees(low_.X())}, {Degrees(frame.Direct() ? 1 : -1), 0}};
    } else {
      const auto torus = Handle(Geom_ToroidalSurface)::DownCast(surface);
      // The entity (198) must have a hole.
      if (torus->MinorRadius() >= torus->MajorRadius()) return std::nullopt;
      result.entity = NewEntity<IGESSolid_ToroidalSurface>(origin, z, torus->MajorRadius() / unit_,
                                                           torus->MinorRadius() / unit_, x);
      const double sense = frame.Direct() ? 1 : -1;
      const double turns = std::floor(sense * (low_.Y() + high_.Y()) / (4 * kPi));
      // Its first parameter runs round the tube, and its second clockwise about the axis.
      result.map = ParameterMap{
          {-Degrees(1), 360 + Degrees(low_.X())}, {Degrees(sense), -360 * turns}, true};
    }
    return result;
  }

  double unit_;
  gp_XY stretch_;
  Handle(Geom_Surface) surface_;
  gp_XY low_;
  gp_XY high_;
};

}  // namespace

IgesSurface ToTrimmableSurface(const TopoDS_Face& face, double unit) {
  return SurfaceTranslator(face, unit).Trimmable(face.Orientation() == TopAbs_REVERSED);
}

IgesSurface ToShellSurface(const TopoDS_Face& face, double unit) {
  return SurfaceTranslator(face, unit).InShell();
}

}  // namespace occ_spatch
