#include "occ_spatch/brep/jet.hpp"

#include <algorithm>
#include <array>

#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/bernstein/point4.hpp"

namespace occ_spatch {
namespace {

/// The basis functions that are not zero at a parameter, and their derivatives.
struct Basis {
  int first = 1;  // The pole of the first.
  int degree = 0;
  std::array<double, kMaxDegree + 1> value;
  std::array<double, kMaxDegree + 1> slope;
};

/// Cox and de Boor's recurrence. `ratio(k, j)` is 1 over the support of the j-th function of degree
/// k − 1, and `before(k, j)` the distance from that support's start.
template <class Ratio, class Before>
void Raise(Basis& basis, const Ratio& ratio, const Before& before) {
  basis.value[0] = 1;
  for (int k = 1; k <= basis.degree; ++k) {
    double value = 0;
    double slope = 0;
    for (int j = 0; j < k; ++j) {
      const double share = basis.value[j] * ratio(k, j);
      const double right = share * before(k, j);
      basis.value[j] += value - right;
      basis.slope[j] = k * (slope - share);
      value = right;
      slope = share;
    }
    basis.value[k] = value;
    basis.slope[k] = k * slope;
  }
}

Basis Bernstein(int degree, double t) {
  Basis basis;
  basis.degree = degree;
  Raise(
      basis, [](int, int) { return 1.0; }, [&](int, int) { return t; });
  return basis;
}

Basis BSpline(int degree, const NCollection_Array1<double>& flat_knots, double t) {
  const double* knots = &flat_knots.First();
  const double* last = knots + flat_knots.Length() - degree - 1;
  const double* above = std::upper_bound(knots + degree + 1, last, t);
  while (above[-1] == above[0] && above > knots + degree + 1) --above;
  Basis basis;
  basis.degree = degree;
  basis.first = static_cast<int>(above - knots) - degree;
  Raise(
      basis, [&](int k, int j) { return 1 / (above[j] - above[j - k]); },
      [&](int k, int j) { return t - above[j - k]; });
  return basis;
}

template <class Surface>
Jet Sum(const Surface& surface, const Basis& u, const Basis& v) {
  const NCollection_Array2<double>* weights = surface.Weights();
  Point4 point{};
  Point4 du{};
  Point4 dv{};
  for (int i = 0; i <= u.degree; ++i) {
    if (u.value[i] == 0 && u.slope[i] == 0) continue;
    const gp_Pnt* poles = &surface.Poles()(u.first + i, v.first);
    const double* row_weights = weights == nullptr ? nullptr : &(*weights)(u.first + i, v.first);
    Point4 row{};
    Point4 row_slope{};
    for (int j = 0; j <= v.degree; ++j) {
      if (v.value[j] == 0 && v.slope[j] == 0) continue;
      const Point4 pole = Scaled(row_weights == nullptr ? 1 : row_weights[j],
                                 {poles[j].X(), poles[j].Y(), poles[j].Z(), 1});
      AddScaled(row, v.value[j], pole);
      AddScaled(row_slope, v.slope[j], pole);
    }
    AddScaled(point, u.value[i], row);
    AddScaled(du, u.slope[i], row);
    AddScaled(dv, u.value[i], row_slope);
  }
  const auto over_weight = [&](const Point4& p) { return gp_XYZ(p[0], p[1], p[2]) / point[3]; };
  const gp_XYZ at = over_weight(point);
  return {at, over_weight(du) - du[3] / point[3] * at, over_weight(dv) - dv[3] / point[3] * at};
}

}  // namespace

gp_XYZ Jet::Normal() const {
  const gp_XYZ normal = du ^ dv;
  const double length = normal.Modulus();
  return length > 1e-8 * (du.SquareModulus() + dv.SquareModulus()) ? normal / length : gp_XYZ();
}

Jet JetAt(const Geom_Surface& surface, const gp_XY& uv) {
  if (const auto* bezier = dynamic_cast<const Geom_BezierSurface*>(&surface)) {
    return Sum(*bezier, Bernstein(bezier->UDegree(), uv.X()), Bernstein(bezier->VDegree(), uv.Y()));
  }
  const auto* spline = dynamic_cast<const Geom_BSplineSurface*>(&surface);
  if (spline != nullptr && !spline->IsUPeriodic() && !spline->IsVPeriodic()) {
    return Sum(*spline, BSpline(spline->UDegree(), spline->UKnotSequence(), uv.X()),
               BSpline(spline->VDegree(), spline->VKnotSequence(), uv.Y()));
  }
  gp_Pnt point;
  gp_Vec du;
  gp_Vec dv;
  surface.D1(uv.X(), uv.Y(), point, du, dv);
  return {point.XYZ(), du.XYZ(), dv.XYZ()};
}

}  // namespace occ_spatch
