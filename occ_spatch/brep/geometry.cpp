#include "occ_spatch/brep/geometry.hpp"

#include <algorithm>

#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_BezierCurve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <NCollection_Array2.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

// A power basis magnifies rounding by up to 3^degree, and on this many spans by 1.25^degree.
constexpr int kMostEdgeSpans = 8;
constexpr int kHarmlessDegree = 9;

bool IsBezier(const Knots& knots) { return knots.breaks == Knots().breaks; }

template <class Base, class OneSpan, class ManySpans, class Convert>
Handle(Base) Curve(const std::vector<Point4>& net, const Knots& knots, Convert convert) {
  NCollection_Array1<decltype(convert(gp_XYZ()))> poles(1, Size(net));
  NCollection_Array1<double> weights(1, Size(net));
  // OCCT takes small weights that differ little for equal, so the first is made 1.
  for (int i = 0; i < Size(net); ++i) {
    poles(i + 1) = convert(Projected(net[i]));
    weights(i + 1) = net[i][3] / net[0][3];
  }
  if (IsBezier(knots)) return new OneSpan(poles, weights);
  return new ManySpans(poles, weights, knots.Breaks(), knots.Multiplicities(), knots.degree);
}

/// The adaptor's error peaks at the end of each span.
double AdaptorError(const Handle(Geom_Curve) & curve) {
  const GeomAdaptor_Curve adaptor(curve);
  double most = 0;
  for (int k = 1; k <= kMostEdgeSpans; ++k) {
    for (const double before : {0.1, 0.01}) {
      const double t = (k - before) / kMostEdgeSpans;
      most = std::max(most, adaptor.Value(t).Distance(curve->Value(t)));
    }
  }
  return most;
}

}  // namespace

Handle(Geom_Surface) MakeSurface(const TensorNet& net, const Knots& u, const Knots& v) {
  NCollection_Array2<gp_Pnt> poles(1, net.Rows(), 1, net.Columns());
  NCollection_Array2<double> weights(1, net.Rows(), 1, net.Columns());
  for (int i = 0; i < net.Rows(); ++i) {
    for (int j = 0; j < net.Columns(); ++j) {
      poles(i + 1, j + 1) = Projected(net(i, j));
      weights(i + 1, j + 1) = net(i, j)[3];
    }
  }
  if (IsBezier(u) && IsBezier(v)) return new Geom_BezierSurface(poles, weights);
  return new Geom_BSplineSurface(poles, weights, u.Breaks(), v.Breaks(), u.Multiplicities(),
                                 v.Multiplicities(), u.degree, v.degree);
}

Handle(Geom_Curve) MakeCurve(const std::vector<Point4>& poles, const Knots& knots) {
  return Curve<Geom_Curve, Geom_BezierCurve, Geom_BSplineCurve>(
      poles, knots, [](const gp_XYZ& p) { return gp_Pnt(p); });
}

Handle(Geom_Curve) SafeForAdaptor(const Handle(Geom_Curve) & curve) {
  const auto bezier = Handle(Geom_BezierCurve)::DownCast(curve);
  if (!bezier || bezier->Degree() <= kHarmlessDegree || AdaptorError(curve) < kConfusion / 10)
    return curve;
  Handle(Geom_BSplineCurve) spline = GeomConvert::CurveToBSplineCurve(bezier);
  for (int k = 1; k < kMostEdgeSpans; ++k) spline->InsertKnot(1.0 * k / kMostEdgeSpans);
  return spline;
}

Handle(Geom2d_Curve) MakeCurve2d(const std::vector<Point4>& poles, const Knots& knots) {
  return Curve<Geom2d_Curve, Geom2d_BezierCurve, Geom2d_BSplineCurve>(
      poles, knots, [](const gp_XYZ& p) { return gp_Pnt2d(p.X(), p.Y()); });
}

Handle(Geom2d_Curve) MakeCurve2d(const Trim& trim) {
  const BezierCurve curve = trim.Curve();
  return MakeCurve2d(curve, {Size(curve) - 1});
}

}  // namespace occ_spatch
