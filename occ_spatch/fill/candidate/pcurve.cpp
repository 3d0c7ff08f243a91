#include "occ_spatch/fill/candidate/pcurve.hpp"

#include <algorithm>

#include <Geom2d_BSplineCurve.hxx>
#include <GeomAdaptor_Curve.hxx>

#include "occ_spatch/convert/adapt.hpp"
#include "occ_spatch/fair/fit.hpp"

namespace occ_spatch {
namespace {

// Beside the mean span of a curve: one that samples would step over, and one that is only a
// rounded double knot.
constexpr double kShortSpan = 0.05;
constexpr double kVoidSpan = 1e-5;
// This bounds the time for an edge that no pcurve can follow.
constexpr int kMostPcurveSpans = 300;
// A fit stops when a few more spans do not help, which may be because they step over a small
// detail. One that is still off by more than the gap goes on from at least so many spans.
constexpr int kSpansForDetail = 32;

/// The ends of a range, and of the curve's very short spans in it, which samples would step over.
std::vector<double> FirstBreaks(const Handle(Geom_Curve) & curve, double first, double last) {
  const GeomAdaptor_Curve part(curve, first, last);
  NCollection_Array1<double> own(1, part.NbIntervals(GeomAbs_CN) + 1);
  part.Intervals(own, GeomAbs_CN);
  const double mean = (last - first) / (own.Length() - 1);
  std::vector<double> breaks{first};
  for (int k = 2; k < own.Length(); ++k) {
    const double shorter = std::min(own(k) - own(k - 1), own(k + 1) - own(k));
    if (shorter < kShortSpan * mean && shorter > kVoidSpan * mean) breaks.push_back(own(k));
  }
  breaks.push_back(last);
  return breaks;
}

Knots Divided(const Knots& knots) {
  // The Greville points of degree 1 are the breaks.
  return {knots.degree, Knots{1, knots.breaks}.Sites(1 + kSpansForDetail / knots.Spans())};
}

}  // namespace

Handle(Geom2d_Curve) FitPcurve(const Problem& problem, const RimPiece& piece,
                               const std::function<gp_XY(double)>& uv, double target) {
  const BoundaryEdge& edge = piece.Source(problem);
  const int degree = std::min(kFairDegree, problem.conversion.max_degree);
  const auto [first, last] = std::minmax({edge.Parameter(piece.from), edge.Parameter(piece.to)});
  const GeomAdaptor_Curve curve(edge.Curve(), first, last);
  NCollection_Array1<double> kinks(1, curve.NbIntervals(GeomAbs_C1) + 1);
  curve.Intervals(kinks, GeomAbs_C1);
  kinks.ChangeFirst() = first;
  kinks.ChangeLast() = last;
  const auto function = [&](double t) {
    const gp_XY point = uv(edge.Share(t));
    return gp_XYZ(point.X(), point.Y(), 0);
  };
  std::vector<gp_Pnt2d> poles;
  std::vector<double> knots;
  std::vector<int> multiplicities;
  for (int k = 1; k < kinks.Length(); ++k) {
    const Knots coarse{degree, FirstBreaks(edge.Curve(), kinks(k), kinks(k + 1))};
    SplineCurve part = FitCurve(function, coarse, target, kMostPcurveSpans);
    if (part.error > problem.limits.gap && part.knots.Spans() < kSpansForDetail)
      part = FitCurve(function, Divided(part.knots), target, kMostPcurveSpans);
    if (k > 1) poles.pop_back();
    for (const Point4& pole : part.poles) poles.emplace_back(pole[0], pole[1]);
    knots.insert(knots.end(), part.knots.breaks.begin(), part.knots.breaks.end() - 1);
    multiplicities.push_back(k == 1 ? degree + 1 : degree);
    multiplicities.resize(knots.size(), 1);
  }
  knots.push_back(last);
  multiplicities.push_back(degree + 1);
  return new Geom2d_BSplineCurve(NCollection_Array1<gp_Pnt2d>(poles[0], 1, Size(poles)),
                                 NCollection_Array1<double>(knots[0], 1, Size(knots)),
                                 NCollection_Array1<int>(multiplicities[0], 1, Size(knots)),
                                 degree);
}

}  // namespace occ_spatch
