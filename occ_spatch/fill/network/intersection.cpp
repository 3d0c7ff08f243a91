#include "occ_spatch/fill/network/intersection.hpp"

#include <algorithm>
#include <cmath>

#include <GeomAPI_ProjectPointOnCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_Line.hxx>
#include <Geom_Parabola.hxx>
#include <IntAna_QuadQuadGeo.hxx>
#include <Precision.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"

namespace occ_spatch {
namespace {

// The sine between two normals below which the surfaces count as tangent.
constexpr double kLeastSine = 2e-3;
// In radians for each step. The spline is then off by about 1e-7 of its radius.
constexpr double kMarchTurn = 0.06;
// The longest step, as a share of the reach.
constexpr double kLongestStep = 1.0 / 48;
constexpr int kMostStations = 600;
constexpr int kMostCorrections = 8;

struct Station {
  gp_XYZ point;
  gp_XYZ tangent;
};

/// Newton's steps onto both surfaces, square to their intersection.
std::optional<Station> Settle(gp_XYZ point, const Carrier& a, const Carrier& b) {
  for (int k = 0; k < kMostCorrections; ++k) {
    const Jet p = a.Foot(point).jet;
    const Jet q = b.Foot(point).jet;
    const gp_XYZ along = p.Normal() ^ q.Normal();
    if (along.Modulus() < kLeastSine) break;
    if ((p.point - point).Modulus() + (q.point - point).Modulus() < kConfusion / 10)
      return Station{point, Normalized(along)};
    point += ((p.point - point) * p.Normal() * (q.Normal() ^ along) +
              (q.point - point) * q.Normal() * (along ^ p.Normal())) /
             along.SquareModulus();
  }
  return std::nullopt;
}

/// A goal within one step ahead, with the tangent of the arc that leads there.
std::optional<Station> GoalAhead(const Station& at, double step, const std::vector<gp_XYZ>& goals) {
  for (const gp_XYZ& goal : goals) {
    const double distance = (goal - at.point).Modulus();
    const gp_XYZ chord = Normalized(goal - at.point);
    if (distance > step / 4 && distance < 1.5 * step && chord * at.tangent > std::cos(kMarchTurn))
      return Station{goal, 2 * (chord * at.tangent) * chord - at.tangent};
  }
  return std::nullopt;
}

std::vector<Station> March(Station at, const Carrier& a, const Carrier& b, int way,
                           std::vector<gp_XYZ> goals, const Scope& scope) {
  at.tangent *= way;
  goals.push_back(at.point);
  std::vector<Station> stations{at};
  double step = kLongestStep * scope.reach;
  for (int k = 0; k < kMostStations && step > scope.tolerance / 4 && scope.Holds(at.point); ++k) {
    if (const std::optional<Station> goal = GoalAhead(at, step, goals)) {
      stations.push_back(*goal);
      break;
    }
    std::optional<Station> next = Settle(at.point + step * at.tangent, a, b);
    const double turn = next ? (way * next->tangent - at.tangent).Modulus() : HUGE_VAL;
    if (turn > kMarchTurn) {
      step /= 2;
      continue;
    }
    at = {next->point, way * next->tangent};
    stations.push_back(at);
    if (turn < kMarchTurn / 2) step = std::min(1.5 * step, kLongestStep * scope.reach);
  }
  return stations;
}

/// Hermite's cubics, about on the length of the arc.
Handle(Geom_Curve) SplineThrough(const std::vector<Station>& stations) {
  std::vector<gp_Pnt> poles{stations.front().point};
  std::vector<double> knots{0};
  for (int k = 1; k < Size(stations); ++k) {
    const Station& a = stations[k - 1];
    const Station& b = stations[k];
    const double length =
        (b.point - a.point).Modulus() * (1 + (b.tangent - a.tangent).SquareModulus() / 24);
    poles.emplace_back(a.point + length / 3 * a.tangent);
    poles.emplace_back(b.point - length / 3 * b.tangent);
    knots.push_back(knots.back() + length);
  }
  poles.emplace_back(stations.back().point);
  std::vector<int> multiplicities(knots.size(), 2);
  multiplicities.front() = multiplicities.back() = 4;
  return new Geom_BSplineCurve(NCollection_Array1<gp_Pnt>(poles[0], 1, Size(poles)),
                               NCollection_Array1<double>(knots[0], 1, Size(knots)),
                               NCollection_Array1<int>(multiplicities[0], 1, Size(knots)), 3);
}

/// Not done for a pair that has no closed form. The first is of the simpler type.
IntAna_QuadQuadGeo InClosedForm(const GeomAdaptor_Surface& a, const GeomAdaptor_Surface& b) {
  const auto are = [&](GeomAbs_SurfaceType first, GeomAbs_SurfaceType second) {
    return a.GetType() == first && b.GetType() == second;
  };
  const double angle = Precision::Angular();
  if (are(GeomAbs_Plane, GeomAbs_Cylinder)) return {a.Plane(), b.Cylinder(), angle, kConfusion};
  if (are(GeomAbs_Plane, GeomAbs_Cone)) return {a.Plane(), b.Cone(), angle, kConfusion};
  if (are(GeomAbs_Plane, GeomAbs_Sphere)) return {a.Plane(), b.Sphere()};
  if (are(GeomAbs_Cylinder, GeomAbs_Cylinder)) return {a.Cylinder(), b.Cylinder(), kConfusion};
  if (are(GeomAbs_Sphere, GeomAbs_Sphere)) return {a.Sphere(), b.Sphere(), kConfusion};
  return {};
}

Handle(Geom_Curve) ConicOf(const IntAna_QuadQuadGeo& found, int number) {
  switch (found.TypeInter()) {
    case IntAna_Circle:
      return new Geom_Circle(found.Circle(number));
    case IntAna_Ellipse:
      return new Geom_Ellipse(found.Ellipse(number));
    case IntAna_Parabola:
      return new Geom_Parabola(found.Parabola(number));
    case IntAna_Hyperbola:
      return new Geom_Hyperbola(found.Hyperbola(number));
    default:
      return {};
  }
}

}  // namespace

std::vector<Handle(Geom_Curve)> LinesAndConics(const gp_XYZ& point, const Carrier& a,
                                               const Carrier& b, double tolerance) {
  const bool in_order = a.Type() <= b.Type();
  const GeomAdaptor_Surface low((in_order ? a : b).Surface());
  const GeomAdaptor_Surface high((in_order ? b : a).Surface());
  const std::optional<Station> at = Settle(point, a, b);
  // The two ellipses of a mitre cross where its cylinders are tangent.
  if (!at && low.GetType() != GeomAbs_Cylinder) return {};
  if (at && high.GetType() == GeomAbs_Plane) return {new Geom_Line(at->point, gp_Dir(at->tangent))};
  const IntAna_QuadQuadGeo found = InClosedForm(low, high);
  std::vector<Handle(Geom_Curve)> conics;
  for (int k = 1; found.IsDone() && k <= found.NbSolutions(); ++k) {
    const Handle(Geom_Curve) curve = ConicOf(found, k);
    if (!curve) continue;
    const GeomAPI_ProjectPointOnCurve foot(point, curve);
    if (foot.NbPoints() > 0 && foot.LowerDistance() < tolerance) conics.push_back(curve);
  }
  return conics;
}

Handle(Geom_Curve) Intersection(const gp_XYZ& point, const Carrier& a, const Carrier& b, int way,
                                const std::vector<gp_XYZ>& goals, const Scope& scope) {
  const std::optional<Station> start = Settle(point, a, b);
  if (!start || (start->point - point).Modulus() > scope.tolerance) return {};
  const std::vector<Station> stations = March(*start, a, b, way, goals, scope);
  return Size(stations) > 1 ? SplineThrough(stations) : nullptr;
}

}  // namespace occ_spatch
