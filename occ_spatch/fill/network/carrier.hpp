#pragma once

#include <array>
#include <vector>

#include <Geom2d_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Geom_Curve.hxx>

#include "occ_spatch/brep/jet.hpp"

namespace occ_spatch {

/// A whole surface on which a face may lie, in its place.
class Carrier {
 public:
  /// A plane, cylinder, cone, sphere or torus.
  explicit Carrier(const Handle(Geom_Surface) & elementary);
  /// That of a face, with its parameters and its normal.
  explicit Carrier(const TopoDS_Face& face);

  const Handle(Geom_Surface) & Surface() const { return surface_; }
  GeomAbs_SurfaceType Type() const { return adaptor_.GetType(); }
  bool IsElementary() const { return Type() <= GeomAbs_Torus; }
  /// The span of a parameter, 1 or 2, after which the surface closes; 0 if it does not.
  double Period(int axis) const;

  Jet At(const gp_XY& uv) const;
  /// About the nearest point; the very one, for a point on the surface.
  SurfacePoint Foot(const gp_XYZ& point) const;
  double Distance(const gp_XYZ& point) const { return (Foot(point).jet.point - point).Modulus(); }
  /// Whether a face lies on it, and faces the same way.
  bool Carries(const TopoDS_Face& face, double tolerance) const;

  /// The image of a part of a curve that lies on it, on the curve's parameter. Null if OCCT fails.
  Handle(Geom2d_Curve)
      Pcurve(const Handle(Geom_Curve) & curve, double first, double last, double accuracy) const;

 private:
  void SowSeeds(const TopoDS_Face& face);
  SurfacePoint FootFrom(SurfacePoint seed, const gp_XYZ& point) const;
  /// The same place, within half a period of another.
  gp_XY Unwrapped(gp_XY uv, const gp_XY& near) const;

  Handle(Geom_Surface) surface_;
  GeomAdaptor_Surface adaptor_;
  bool reversed_ = false;
  gp_XY low_;
  gp_XY high_;
  std::array<bool, 2> closed_{};
  std::vector<SurfacePoint> seeds_;  // Of a free-form surface.
};

}  // namespace occ_spatch
