#include "occ_spatch/exchange/iges_curves.hpp"

#include <algorithm>
#include <cmath>

#include <GeomConvert.hxx>
#include <GeomLib.hxx>
#include <GeomToIGES_GeomCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Line.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <IGESConvGeom_GeomBuilder.hxx>
#include <IGESGeom_CircularArc.hxx>
#include <IGESGeom_Line.hxx>
#include <IGESGeom_TransformationMatrix.hxx>
#include <Precision.hxx>
#include <gp.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/brep/fitted_spline.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/exchange/entities.hpp"

namespace occ_spatch {
namespace {

Handle(Geom_Curve) BasisOf(const Handle(Geom_Curve) & curve) {
  const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve);
  return trimmed ? trimmed->BasisCurve() : curve;
}

/// A new B-spline for just this stretch. A Bézier curve keeps its poles, which OCCT's exporter
/// would send through a power basis, and so move by up to 1e-4 mm at degree 25.
Handle(Geom_BSplineCurve) SplineOf(const Handle(Geom_Curve) & basis, const CurveRange& range) {
  Handle(Geom_BSplineCurve) spline;
  if (basis->IsKind(STANDARD_TYPE(Geom_BezierCurve))) {
    spline = GeomConvert::CurveToBSplineCurve(basis);
  } else if (basis->IsKind(STANDARD_TYPE(Geom_BSplineCurve))) {
    spline = Handle(Geom_BSplineCurve)::DownCast(basis->Copy());
  } else {
    spline = FittedSpline(basis, range.first, range.last);
  }
  const double first = spline->FirstParameter();
  const double last = spline->LastParameter();
  if (spline->IsPeriodic()) {
    spline->Segment(range.first, std::min(range.last, range.first + spline->Period()));
  } else if (range.first > first + Precision::PConfusion() ||
             range.last < last - Precision::PConfusion()) {
    spline->Segment(std::max(range.first, first), std::min(range.last, last));
  }
  if (range.reversed) spline->Reverse();
  return spline;
}

IgesCurve Exported(const Handle(Geom_BSplineCurve) & spline, double unit) {
  GeomToIGES_GeomCurve exporter;
  exporter.SetUnit(unit);
  const double start = spline->FirstParameter();
  const double end = spline->LastParameter();
  return {exporter.TransferCurve(spline, start, end), start, end};
}

IgesCurve IgesSegment(const gp_XYZ& first, const gp_XYZ& last, bool reversed) {
  return {NewEntity<IGESGeom_Line>(reversed ? last : first, reversed ? first : last), 0, 1};
}

/// The arc gets a frame in which it starts at the angle 0, so that no reader need wrap an angle.
IgesCurve IgesArc(const Geom_Circle& circle, const CurveRange& range, double unit) {
  gp_Ax2 frame = circle.Position();
  frame.Rotate(frame.Axis(), range.reversed ? range.last : range.first);
  if (range.reversed) frame = gp_Ax2(frame.Location(), -frame.Direction(), frame.XDirection());
  const double sweep = std::min(range.last - range.first, 2 * kPi);
  const gp_XY start(circle.Radius() / unit, 0);
  // A whole circle ends on the very numbers that it starts with.
  const gp_XY end = sweep > 2 * kPi - Precision::PConfusion()
                        ? start
                        : gp_XY(std::cos(sweep), std::sin(sweep)) * start.X();
  const auto arc = NewEntity<IGESGeom_CircularArc>(0.0, gp_XY(), start, end);
  IGESConvGeom_GeomBuilder placement;
  placement.SetPosition(frame);
  if (!placement.IsIdentity()) arc->InitTransf(placement.MakeTransformation(unit));
  return {arc.get(), 0, sweep};
}

}  // namespace

IgesCurve ToIgesCurve(const Handle(Geom_Curve) & curve, const CurveRange& range, double unit) {
  if (Precision::IsInfinite(range.first) || Precision::IsInfinite(range.last))
    throw Error(ErrorCode::BadArgument, "IGES cannot hold an endless curve");
  const Handle(Geom_Curve) basis = BasisOf(curve);
  if (basis->IsKind(STANDARD_TYPE(Geom_Line))) {
    return IgesSegment(basis->Value(range.first).XYZ() / unit,
                       basis->Value(range.last).XYZ() / unit, range.reversed);
  }
  if (const auto circle = Handle(Geom_Circle)::DownCast(basis))
    return IgesArc(*circle, range, unit);
  return Exported(SplineOf(basis, range), unit);
}

Handle(IGESData_IGESEntity) ToIgesPcurve(const Handle(Geom2d_Curve) & pcurve,
                                         const CurveRange& range, const ParameterMap& map) {
  const auto mapped = [&](const gp_Pnt& point) {
    const gp_XY image = map({point.X(), point.Y()});
    return gp_XYZ(image.X(), image.Y(), 0);
  };
  const Handle(Geom_Curve) basis = BasisOf(GeomLib::To3d(gp::XOY(), pcurve));
  if (basis->IsKind(STANDARD_TYPE(Geom_Line))) {
    return IgesSegment(mapped(basis->Value(range.first)), mapped(basis->Value(range.last)),
                       range.reversed)
        .entity;
  }
  const Handle(Geom_BSplineCurve) spline = SplineOf(basis, range);
  for (int k = 1; k <= spline->NbPoles(); ++k) spline->SetPole(k, mapped(spline->Pole(k)));
  return Exported(spline, 1).entity;
}

}  // namespace occ_spatch
