#include "occ_spatch/topology/shared_edge.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <BSplCLib.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <GeomLib.hxx>
#include <NCollection_Array1.hxx>
#include <Precision.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"

namespace occ_spatch {
namespace {

// BRepCheck compares an edge's curves in 22 steps. Ours include those.
constexpr int kCheckSteps = 22;
// For what lies between the samples.
constexpr double kToleranceMargin = 1.1;
// A pcurve is good enough if it adds no more than this share to the gap, or this length in mm.
constexpr double kSlipShare = 0.2;
constexpr double kSlipLength = 1e-5;
// An interpolated pcurve starts with these spans, and halves the bad ones so many times.
constexpr int kFirstSpans = 6;
constexpr int kSpanHalvings = 7;
constexpr int kMostCubicSpans = 300;

Handle(Geom2d_Curve) PcurveOf(const BorderPart& part) {
  Span range;
  return BRep_Tool::CurveOnSurface(part.border.Edge(), part.face, range.from, range.to);
}

double Between(Span span, double share) { return span.from + share * (span.to - span.from); }

/// Gives the pcurve of one part the parameters of another.
class PcurveTransfer {
 public:
  PcurveTransfer(const BorderPart& kept, const BorderPart& other, bool same_way,
                 Handle(Geom2d_Curve) pcurve)
      : kept_(kept),
        other_(other),
        same_way_(same_way),
        pcurve_(std::move(pcurve)),
        surface_(other.face, /*restricted*/ false),
        ends_(same_way ? other.span : Span{other.span.to, other.span.from}) {}

  /// The same curve, if its parameter is a linear function of the kept one. It may be null.
  Handle(Geom2d_Curve) Rescaled() const {
    Handle(Geom2d_Curve) curve = same_way_ ? pcurve_ : pcurve_->Reversed();
    const double from = same_way_ ? ends_.from : pcurve_->ReversedParameter(ends_.from);
    const double to = same_way_ ? ends_.to : pcurve_->ReversedParameter(ends_.to);
    Handle(Geom2d_Curve) rescaled;
    try {
      GeomLib::SameRange(Precision::PConfusion(), curve, from, to, kept_.span.from, kept_.span.to,
                         rescaled);
    } catch (const Standard_Failure&) {
      return {};
    }
    const auto meets = [&](double s, double t) {
      return rescaled->Value(s).Distance(pcurve_->Value(t)) < Precision::PConfusion();
    };
    const bool sound = rescaled && meets(kept_.span.from, ends_.from) &&
                       meets(kept_.span.to, ends_.to) &&
                       meets(Between(kept_.span, 0.25), Between(ends_, 0.25));
    return sound ? rescaled : Handle(Geom2d_Curve)();
  }

  /// A cubic through the points across from the kept curve's, within `slip` of those between.
  Handle(Geom2d_Curve) Interpolated(double slip) const {
    std::map<double, gp_Pnt2d> points;
    for (int k = 0; k <= kFirstSpans; ++k) {
      const double s =
          k == kFirstSpans ? kept_.span.to : Between(kept_.span, 1.0 * k / kFirstSpans);
      points.emplace(s, Across(s));
    }
    for (int round = 0;; ++round) {
      Handle(Geom2d_Curve) curve = CubicThrough(points);
      if (round == kSpanHalvings || Size(points) > kMostCubicSpans) return curve;
      std::map<double, gp_Pnt2d> more;
      for (auto a = points.begin(), b = std::next(a); b != points.end(); a = b++) {
        const double s = (a->first + b->first) / 2;
        const gp_Pnt2d uv = Across(s);
        if ((PointAt(uv) - PointAt(curve->Value(s))).Modulus() > slip) more.emplace(s, uv);
      }
      if (more.empty()) return curve;
      points.merge(more);
    }
  }

  /// The largest distance of a pcurve from the kept curve, at equal parameters.
  double Deviation(const Handle(Geom2d_Curve) & curve) const {
    const bool straight = kept_.border.Type() == GeomAbs_Line &&
                          other_.border.Type() == GeomAbs_Line &&
                          surface_.GetType() == GeomAbs_Plane;
    const int chords = std::max(kept_.border.Chords(kept_.span), other_.border.Chords(other_.span));
    const int steps = kCheckSteps * (straight ? 1 : 2 + 2 * chords / kCheckSteps);
    const Geom2dAdaptor_Curve adaptor(curve);
    double deviation = 0;
    for (int k = 0; k <= steps; ++k) {
      const double s = Between(kept_.span, 1.0 * k / steps);
      deviation =
          std::max(deviation, (PointAt(adaptor.Value(s)) - kept_.border.Point(s)).Modulus());
    }
    return deviation;
  }

  /// About the least that Deviation can be.
  double Gap() const {
    double gap = 0;
    for (int k = 0; k <= kFirstSpans; ++k) {
      const double s = Between(kept_.span, 1.0 * k / kFirstSpans);
      gap = std::max(gap, (PointAt(Across(s)) - kept_.border.Point(s)).Modulus());
    }
    return gap;
  }

 private:
  gp_XYZ PointAt(const gp_Pnt2d& uv) const { return surface_.Value(uv.X(), uv.Y()).XYZ(); }

  /// The kept curve is first moved so that the ends meet, or the feet would pile up at one end.
  gp_Pnt2d Across(double s) const {
    if (s <= kept_.span.from) return pcurve_->Value(ends_.from);
    if (s >= kept_.span.to) return pcurve_->Value(ends_.to);
    const double share = (s - kept_.span.from) / (kept_.span.to - kept_.span.from);
    const gp_XYZ shift =
        (1 - share) * (other_.border.Point(ends_.from) - kept_.border.Point(kept_.span.from)) +
        share * (other_.border.Point(ends_.to) - kept_.border.Point(kept_.span.to));
    return pcurve_->Value(other_.border.Nearest(kept_.border.Point(s) + shift, other_.span).t);
  }

  /// With the not-a-knot condition at both ends.
  static Handle(Geom2d_Curve) CubicThrough(const std::map<double, gp_Pnt2d>& points) {
    const int n = Size(points);
    NCollection_Array1<double> parameters(1, n);
    NCollection_Array1<gp_Pnt2d> poles(1, n);
    int index = 0;
    for (const auto& [s, uv] : points) {
      parameters(++index) = s;
      poles(index) = uv;
    }
    NCollection_Array1<double> knots(1, n - 2);
    NCollection_Array1<int> multiplicities(1, n - 2);
    for (int k = 1; k <= n - 2; ++k) {
      knots(k) = parameters(k == 1 ? 1 : k == n - 2 ? n : k + 1);
      multiplicities(k) = k == 1 || k == n - 2 ? 4 : 1;
    }
    NCollection_Array1<double> flat(1, n + 4);
    BSplCLib::KnotSequence(knots, multiplicities, flat);
    NCollection_Array1<int> derivatives(1, n);
    derivatives.Init(0);
    int failure = 0;
    BSplCLib::Interpolate(3, flat, parameters, derivatives, poles, failure);
    return new Geom2d_BSplineCurve(poles, knots, multiplicities, 3);
  }

  const BorderPart& kept_;
  const BorderPart& other_;
  bool same_way_;
  Handle(Geom2d_Curve) pcurve_;
  BRepAdaptor_Surface surface_;
  Span ends_;  // The other's parameters at the kept one's ends.
};

bool ShareSurface(const TopoDS_Face& a, const TopoDS_Face& b) {
  TopLoc_Location here;
  TopLoc_Location there;
  return BRep_Tool::Surface(a, here) == BRep_Tool::Surface(b, there) && here.IsEqual(there);
}

}  // namespace

TopoDS_Edge EdgeOn(const BorderPart& part) {
  const BRep_Builder builder;
  const double tolerance = BRep_Tool::Tolerance(part.border.Edge());
  TopLoc_Location location;
  Span range;
  const Handle(Geom_Curve) curve =
      BRep_Tool::Curve(part.border.Edge(), location, range.from, range.to);
  TopoDS_Edge edge;
  builder.MakeEdge(edge, curve, location, tolerance);
  const Handle(Geom2d_Curve) pcurve = PcurveOf(part);
  if (pcurve) builder.UpdateEdge(edge, pcurve, part.face, tolerance);
  builder.Range(edge, part.span.from, part.span.to);
  // A reader's tolerance may hold only where BRepCheck samples the whole edge.
  if (pcurve && (part.span.from != range.from || part.span.to != range.to))
    builder.UpdateEdge(
        edge, kToleranceMargin * PcurveTransfer(part, part, true, pcurve).Deviation(pcurve));
  return edge;
}

TopoDS_Edge SharedEdge(const BorderPart& kept, const BorderPart& other, bool same_way) {
  TopoDS_Edge edge = EdgeOn(kept);
  const Handle(Geom2d_Curve) given = PcurveOf(other);
  if (!given) return edge;
  const PcurveTransfer transfer(kept, other, same_way, given);
  Handle(Geom2d_Curve) pcurve = transfer.Rescaled();
  double deviation = pcurve ? transfer.Deviation(pcurve) : HUGE_VAL;
  if (deviation > kSlipLength) {
    const double gap = transfer.Gap();
    const double slip = std::max(kSlipShare * gap, kSlipLength);
    if (deviation > gap + slip) {
      const Handle(Geom2d_Curve) cubic = transfer.Interpolated(slip);
      const double rest = transfer.Deviation(cubic);
      if (rest < deviation) pcurve = cubic;
      deviation = std::min(deviation, rest);
    }
  }
  const double tolerance =
      std::max(kToleranceMargin * deviation, BRep_Tool::Tolerance(other.border.Edge()));
  const BRep_Builder builder;
  const Handle(Geom2d_Curve) own = PcurveOf(kept);
  const double middle = Between(kept.span, 0.5);
  if (own && ShareSurface(kept.face, other.face) &&
      own->Value(middle).Distance(pcurve->Value(middle)) > Precision::PConfusion()) {
    // One surface holds both, as for a seam. The first is for the edge that runs forward.
    const bool first = kept.border.IsForward() == (kept.face.Orientation() != TopAbs_REVERSED);
    builder.UpdateEdge(edge, first ? own : pcurve, first ? pcurve : own, kept.face, tolerance);
  } else {
    builder.UpdateEdge(edge, pcurve, other.face, tolerance);
  }
  builder.Range(edge, kept.span.from, kept.span.to);
  return edge;
}

TopoDS_Edge CollapsedEdge(const BorderPart& part, double tolerance) {
  const Handle(Geom2d_Curve) pcurve = PcurveOf(part);
  if (!pcurve) return {};
  const BRepAdaptor_Surface surface(part.face, /*restricted*/ false);
  const gp_XY step = pcurve->Value(part.span.to).XY() - pcurve->Value(part.span.from).XY();
  if (std::abs(step.X()) <= 2 * surface.UResolution(tolerance) &&
      std::abs(step.Y()) <= 2 * surface.VResolution(tolerance))
    return {};
  const BRep_Builder builder;
  TopoDS_Edge edge;
  builder.MakeEdge(edge);
  builder.UpdateEdge(edge, pcurve, part.face, kConfusion);
  builder.Range(edge, part.span.from, part.span.to);
  builder.Degenerated(edge, true);
  return edge;
}

}  // namespace occ_spatch
