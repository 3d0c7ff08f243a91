#include "occ_spatch/exchange/generatrix.hpp"

#include <cmath>
#include <optional>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <gp_Circ.hxx>
#include <gp_Elips.hxx>
#include <gp_Torus.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/brep/face_bounds.hpp"
#include "occ_spatch/brep/fitted_spline.hpp"

namespace occ_spatch {
namespace {

struct RevolvedConic {
  Handle(Geom_Curve) curve;  ///< It is not trimmed.
  gp_Ax1 axis;
  gp_Elips ellipse;
};

std::optional<RevolvedConic> RevolvedConicOf(const Handle(Geom_Surface) & surface) {
  const GeomAdaptor_Surface kind(surface);
  const bool is_torus = kind.GetType() == GeomAbs_Torus;
  if (!is_torus && kind.GetType() != GeomAbs_SurfaceOfRevolution) return std::nullopt;
  const GeomAdaptor_Curve curve(kind.Surface()->UIso(0));
  // The frame of a torus may be left-handed.
  const gp_Ax1 axis = is_torus ? kind.Torus().Position().Ax2().Axis() : kind.AxeOfRevolution();
  if (curve.GetType() == GeomAbs_Ellipse)
    return RevolvedConic{curve.Curve(), axis, curve.Ellipse()};
  if (curve.GetType() != GeomAbs_Circle) return std::nullopt;
  const gp_Circ circle = curve.Circle();
  return RevolvedConic{curve.Curve(), axis, {circle.Position(), circle.Radius(), circle.Radius()}};
}

}  // namespace

bool OverrunsItsAxis(const TopoDS_Face& face) {
  TopLoc_Location unused;
  const std::optional<RevolvedConic> conic = RevolvedConicOf(BRep_Tool::Surface(face, unused));
  if (!conic) return false;
  const gp_Elips& ellipse = conic->ellipse;
  const gp_XYZ across = ellipse.Axis().Direction().XYZ() ^ conic->axis.Direction().XYZ();
  const double reach =
      std::hypot(ellipse.MajorRadius() * (across * ellipse.XAxis().Direction().XYZ()),
                 ellipse.MinorRadius() * (across * ellipse.YAxis().Direction().XYZ()));
  return std::abs(across * (ellipse.Location().XYZ() - conic->axis.Location().XYZ())) <
         reach - kConfusion;
}

void BoundGeneratrix(const TopoDS_Face& face) {
  TopLoc_Location place;
  const std::optional<RevolvedConic> conic = RevolvedConicOf(BRep_Tool::Surface(face, place));
  if (!conic) return;
  const ParameterBox box = ParameterBoxOf(face);
  const Handle(Geom_Surface) bounded = new Geom_SurfaceOfRevolution(
      FittedSpline(conic->curve, box.low.Y(), box.high.Y()), conic->axis);
  const BRep_Builder builder;
  for (const TopoDS_Shape& use : PartsOf(face, TopAbs_EDGE)) {
    const TopoDS_Edge edge = TopoDS::Edge(use.Oriented(TopAbs_FORWARD));
    double first = 0;
    double last = 0;
    const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(edge, face, first, last);
    if (BRep_Tool::IsClosed(edge, face)) {
      const auto other =
          BRep_Tool::CurveOnSurface(TopoDS::Edge(edge.Reversed()), face, first, last);
      builder.UpdateEdge(edge, pcurve, other, bounded, place, 0);
    } else {
      builder.UpdateEdge(edge, pcurve, bounded, place, 0);
    }
    if (pcurve) builder.Range(edge, bounded, place, first, last);
  }
  builder.UpdateFace(face, bounded, place, BRep_Tool::Tolerance(face));
}

}  // namespace occ_spatch
