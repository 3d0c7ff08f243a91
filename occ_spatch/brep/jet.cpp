#include "occ_spatch/brep/jet.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <BRep_Tool.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/bernstein/point4.hpp"
#include "occ_spatch/bernstein/spline_values.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

template <int kOrder>
bool Acts(const SplineValues<kOrder>& values, int j) {
  bool acts = false;
  for (int r = 0; r <= kOrder; ++r) acts = acts || values.of[r][j] != 0;
  return acts;
}

template <int kOrder, class Surface>
Jet Sum(const Surface& surface, const SplineValues<kOrder>& u, const SplineValues<kOrder>& v) {
  // On a border of the surface, most functions vanish.
  int from = 0;
  int to = v.degree;
  while (from < to && !Acts(v, from)) ++from;
  while (to > from && !Acts(v, to)) --to;
  const NCollection_Array2<double>* weights = surface.Weights();
  const NCollection_Array2<gp_Pnt>& net = surface.Poles();
  std::array<std::array<Point4, kOrder + 1>, kOrder + 1> sum{};
  for (int i = 0; i <= u.degree; ++i) {
    if (!Acts(u, i)) continue;
    const gp_Pnt* poles = &net(u.first + i + 1, v.first + 1);
    const double* row_weights =
        weights == nullptr ? nullptr : &(*weights)(u.first + i + 1, v.first + 1);
    std::array<Point4, kOrder + 1> row{};
    for (int j = from; j <= to; ++j) {
      const Point4 pole = Scaled(row_weights == nullptr ? 1 : row_weights[j],
                                 {poles[j].X(), poles[j].Y(), poles[j].Z(), 1});
      for (int s = 0; s <= kOrder; ++s) AddScaled(row[s], v.of[s][j], pole);
    }
    for (int r = 0; r <= kOrder; ++r) {
      for (int s = 0; r + s <= kOrder; ++s) AddScaled(sum[r][s], u.of[r][i], row[s]);
    }
  }
  // The quotient rule, with all divided by the weight.
  const auto p = [&](int r, int s) {
    return gp_XYZ(sum[r][s][0], sum[r][s][1], sum[r][s][2]) / sum[0][0][3];
  };
  const auto w = [&](int r, int s) { return sum[r][s][3] / sum[0][0][3]; };
  const gp_XYZ at = p(0, 0);
  Jet jet{at, p(1, 0) - w(1, 0) * at, p(0, 1) - w(0, 1) * at};
  if constexpr (kOrder == 2) {
    jet.duu = p(2, 0) - 2 * w(1, 0) * jet.du - w(2, 0) * at;
    jet.duv = p(1, 1) - w(1, 0) * jet.dv - w(0, 1) * jet.du - w(1, 1) * at;
    jet.dvv = p(0, 2) - 2 * w(0, 1) * jet.dv - w(0, 2) * at;
  }
  return jet;
}

template <int kOrder>
SplineValues<kOrder> ValuesAt(int degree, const NCollection_Array1<double>& knots, double t) {
  return BSplineValues<kOrder>(degree, &knots.First(), knots.Length(), t);
}

/// The surface as a B-spline that is not periodic; null if it is anything else.
const Geom_BSplineSurface* AsClampedSpline(const Geom_Surface& surface) {
  const auto* spline = dynamic_cast<const Geom_BSplineSurface*>(&surface);
  return spline == nullptr || spline->IsUPeriodic() || spline->IsVPeriodic() ? nullptr : spline;
}

/// Sums the net to a curve for each u, and that curve to a point for each v.
template <class Surface>
void SumOnGrid(const Surface& surface, const std::vector<SplineValues<0>>& us,
               const std::vector<SplineValues<0>>& vs, Grid<gp_XYZ>& points) {
  const NCollection_Array2<double>* weights = surface.Weights();
  Grid<Point4> net(surface.NbUPoles(), surface.NbVPoles());
  for (int i = 0; i < net.Rows(); ++i) {
    for (int j = 0; j < net.Columns(); ++j) {
      net(i, j) = Weighted(surface.Poles()(i + 1, j + 1).XYZ(),
                           weights == nullptr ? 1 : (*weights)(i + 1, j + 1));
    }
  }
  std::vector<Point4> curve;
  for (int a = 0; a < Size(us); ++a) {
    curve.assign(net.Columns(), {});
    for (int i = 0; i <= us[a].degree; ++i) {
      for (int j = 0; j < net.Columns(); ++j)
        AddScaled(curve[j], us[a].of[0][i], net(us[a].first + i, j));
    }
    for (int b = 0; b < Size(vs); ++b) {
      Point4 sum{};
      for (int j = 0; j <= vs[b].degree; ++j)
        AddScaled(sum, vs[b].of[0][j], curve[vs[b].first + j]);
      points(a, b) = Projected(sum);
    }
  }
}

template <int kOrder>
Jet JetOfOrder(const Geom_Surface& surface, const gp_XY& uv) {
  if (const auto* bezier = dynamic_cast<const Geom_BezierSurface*>(&surface)) {
    return Sum(*bezier, BernsteinValues<kOrder>(bezier->UDegree(), uv.X()),
               BernsteinValues<kOrder>(bezier->VDegree(), uv.Y()));
  }
  if (const Geom_BSplineSurface* spline = AsClampedSpline(surface)) {
    return Sum(*spline, ValuesAt<kOrder>(spline->UDegree(), spline->UKnotSequence(), uv.X()),
               ValuesAt<kOrder>(spline->VDegree(), spline->VKnotSequence(), uv.Y()));
  }
  gp_Pnt point;
  std::array<gp_Vec, 5> d;
  if (kOrder == 1) {
    surface.D1(uv.X(), uv.Y(), point, d[0], d[1]);
  } else {
    surface.D2(uv.X(), uv.Y(), point, d[0], d[1], d[2], d[4], d[3]);
  }
  return {point.XYZ(), d[0].XYZ(), d[1].XYZ(), d[2].XYZ(), d[3].XYZ(), d[4].XYZ()};
}

}  // namespace

gp_XYZ Jet::Normal() const {
  const gp_XYZ normal = reversed ? dv ^ du : du ^ dv;
  const double length = normal.Modulus();
  return length > 1e-8 * (du.SquareModulus() + dv.SquareModulus()) ? normal / length : gp_XYZ();
}

gp_XY Jet::Step(const gp_XYZ& move) const {
  const gp_XYZ normal = du ^ dv;
  if (normal.SquareModulus() == 0) return {};
  return gp_XY((move ^ dv) * normal, (du ^ move) * normal) / normal.SquareModulus();
}

double Jet::Curvature(const gp_XYZ& direction) const {
  const gp_XY s = Step(direction);
  return Normal() * (s.X() * s.X() * duu + 2 * s.X() * s.Y() * duv + s.Y() * s.Y() * dvv);
}

double Jet::LargestCurvature() const {
  const gp_XYZ normal = Normal();
  if (normal.SquareModulus() == 0) return 0;
  const gp_XYZ x = du / du.Modulus();
  const gp_XYZ y = normal ^ x;
  const double mean = (Curvature(x) + Curvature(y)) / 2;
  return std::abs(mean) + std::hypot(Curvature(x) - mean, Curvature(x + y) / 2 - mean);
}

Jet JetAt(const Geom_Surface& surface, const gp_XY& uv, int order) {
  return order == 1 ? JetOfOrder<1>(surface, uv) : JetOfOrder<2>(surface, uv);
}

Grid<gp_XYZ> PointsOnGrid(const Geom_Surface& surface, const std::vector<double>& us,
                          const std::vector<double>& vs) {
  Grid<gp_XYZ> points(Size(us), Size(vs));
  std::vector<SplineValues<0>> in_u;
  std::vector<SplineValues<0>> in_v;
  in_u.reserve(us.size());
  in_v.reserve(vs.size());
  if (const auto* bezier = dynamic_cast<const Geom_BezierSurface*>(&surface)) {
    for (const double u : us) in_u.push_back(BernsteinValues<0>(bezier->UDegree(), u));
    for (const double v : vs) in_v.push_back(BernsteinValues<0>(bezier->VDegree(), v));
    SumOnGrid(*bezier, in_u, in_v, points);
  } else if (const Geom_BSplineSurface* spline = AsClampedSpline(surface)) {
    for (const double u : us)
      in_u.push_back(ValuesAt<0>(spline->UDegree(), spline->UKnotSequence(), u));
    for (const double v : vs)
      in_v.push_back(ValuesAt<0>(spline->VDegree(), spline->VKnotSequence(), v));
    SumOnGrid(*spline, in_u, in_v, points);
  } else {
    for (int a = 0; a < Size(us); ++a) {
      for (int b = 0; b < Size(vs); ++b) points(a, b) = surface.Value(us[a], vs[b]).XYZ();
    }
  }
  return points;
}

FaceSurface::FaceSurface(const TopoDS_Face& face)
    : reversed_(face.Orientation() == TopAbs_REVERSED) {
  TopLoc_Location location;
  surface_ = BRep_Tool::Surface(face, location);
  placement_ = location.Transformation();
  if (!surface_) throw Error("a face is only a mesh, and has no surface");
  if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface_)) {
    surface_ = trimmed->BasisSurface();
  }
}

Jet FaceSurface::At(const gp_XY& uv, int order) const {
  Jet jet = JetAt(*surface_, uv, order);
  jet.reversed = reversed_;
  if (placement_.Form() == gp_Identity) return jet;
  placement_.Transforms(jet.point);
  const gp_Mat linear = placement_.VectorialPart();
  for (gp_XYZ* vector : {&jet.du, &jet.dv, &jet.duu, &jet.duv, &jet.dvv}) vector->Multiply(linear);
  return jet;
}

bool FaceSurface::Holds(const gp_XY& uv) const {
  std::array<double, 4> b{};
  surface_->Bounds(b[0], b[1], b[2], b[3]);
  return uv.X() >= b[0] && uv.X() <= b[1] && uv.Y() >= b[2] && uv.Y() <= b[3];
}

int FaceSurface::Detail() const {
  if (const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface_)) {
    return std::max(spline->NbUPoles(), spline->NbVPoles());
  }
  const auto bezier = Handle(Geom_BezierSurface)::DownCast(surface_);
  return bezier ? std::max(bezier->NbUPoles(), bezier->NbVPoles()) : 3;
}

}  // namespace occ_spatch
