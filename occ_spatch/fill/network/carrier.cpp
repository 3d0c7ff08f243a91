#include "occ_spatch/fill/network/carrier.hpp"

#include <algorithm>
#include <cmath>

#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <ElSLib.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <GeomProjLib.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Precision.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/convert/adapt.hpp"

namespace occ_spatch {
namespace {

// Seeds each way: two for each row of poles, within these bounds.
constexpr int kFewestSeeds = 12;
constexpr int kMostSeeds = 48;
// The nearest seed may lie across a seam or a thin wall, so some more are tried.
constexpr int kSeedsTried = 4;
constexpr int kPcurveDegree = 5;
constexpr int kMostImageSpans = 200;
// A pcurve is followed through so many steps, none of which then goes half-way round.
constexpr int kPcurveSteps = 16;

Handle(Geom_Surface) Untrimmed(const Handle(Geom_Surface) & surface) {
  const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface);
  return trimmed ? trimmed->BasisSurface() : surface;
}

std::array<gp_XY, 2> BoundsOfParameters(const TopoDS_Face& face) {
  std::array<double, 4> b{};
  BRepTools::UVBounds(face, b[0], b[1], b[2], b[3]);
  return {gp_XY(b[0], b[2]), gp_XY(b[1], b[3])};
}

/// The middles of the cells of a grid.
std::vector<gp_XY> Lattice(const std::array<gp_XY, 2>& bounds, int count) {
  std::vector<gp_XY> places;
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j)
      places.push_back(bounds[0] + (bounds[1] - bounds[0]).Multiplied({i + 0.5, j + 0.5}) / count);
  }
  return places;
}

Handle(Geom2d_Curve) Flattened(const SplineCurve& curve) {
  std::vector<gp_Pnt2d> poles;
  poles.reserve(curve.poles.size());
  for (const Point4& pole : curve.poles) poles.emplace_back(pole[0], pole[1]);
  const std::vector<double>& knots = curve.knots.breaks;
  std::vector<int> multiplicities(knots.size(), 1);
  multiplicities.front() = multiplicities.back() = kPcurveDegree + 1;
  return new Geom2d_BSplineCurve(NCollection_Array1<gp_Pnt2d>(poles[0], 1, Size(poles)),
                                 NCollection_Array1<double>(knots[0], 1, Size(knots)),
                                 NCollection_Array1<int>(multiplicities[0], 1, Size(knots)),
                                 kPcurveDegree);
}

}  // namespace

Carrier::Carrier(const Handle(Geom_Surface) & elementary)
    : surface_(elementary),
      adaptor_(elementary),
      low_(adaptor_.FirstUParameter(), adaptor_.FirstVParameter()),
      high_(adaptor_.LastUParameter(), adaptor_.LastVParameter()),
      closed_{elementary->IsUClosed(), elementary->IsVClosed()} {}

Carrier::Carrier(const TopoDS_Face& face) : Carrier(Untrimmed(BRep_Tool::Surface(face))) {
  reversed_ = face.Orientation() == TopAbs_REVERSED;
  if (!IsElementary()) SowSeeds(face);
}

/// Where the surface has no end, they reach beyond the face by its own width.
void Carrier::SowSeeds(const TopoDS_Face& face) {
  const std::array<gp_XY, 2> own = BoundsOfParameters(face);
  std::array<gp_XY, 2> bounds{low_, high_};
  for (const int end : {0, 1}) {
    for (const int axis : {1, 2}) {
      if (Precision::IsInfinite(bounds[end].Coord(axis)))
        bounds[end].SetCoord(axis, (2 * own[end] - own[1 - end]).Coord(axis));
    }
  }
  const int count = std::clamp(2 * FaceSurface(surface_).Detail(), kFewestSeeds, kMostSeeds);
  for (const gp_XY& uv : Lattice(bounds, count)) seeds_.push_back({uv, At(uv)});
}

double Carrier::Period(int axis) const {
  return closed_[axis - 1] ? (high_ - low_).Coord(axis) : 0;
}

Jet Carrier::At(const gp_XY& uv) const {
  Jet jet = JetAt(*surface_, uv);
  jet.reversed = reversed_;
  return jet;
}

SurfacePoint Carrier::FootFrom(SurfacePoint seed, const gp_XYZ& point) const {
  const auto abreast = [&](const Jet& jet) {
    return jet.Normal().CrossMagnitude(point - jet.point) < kConfusion / 100;
  };
  SeekFoot(FaceSurface(surface_), point, abreast, seed, low_, high_);
  seed.jet.reversed = reversed_;
  return seed;
}

SurfacePoint Carrier::Foot(const gp_XYZ& point) const {
  if (IsElementary()) {
    gp_XY uv;
    const auto on = [&](const auto& shape) {
      ElSLib::Parameters(shape, point, uv.ChangeCoord(1), uv.ChangeCoord(2));
    };
    if (Type() == GeomAbs_Plane) on(adaptor_.Plane());
    if (Type() == GeomAbs_Cylinder) on(adaptor_.Cylinder());
    if (Type() == GeomAbs_Cone) on(adaptor_.Cone());
    if (Type() == GeomAbs_Sphere) on(adaptor_.Sphere());
    if (Type() == GeomAbs_Torus) on(adaptor_.Torus());
    return {uv, At(uv)};
  }
  const auto distance = [&](const SurfacePoint& at) { return (at.jet.point - point).Modulus(); };
  std::vector<std::pair<double, int>> order(seeds_.size());
  for (int k = 0; k < Size(seeds_); ++k)
    order[k] = {(seeds_[k].jet.point - point).SquareModulus(), k};
  std::partial_sort(order.begin(), order.begin() + kSeedsTried, order.end());
  SurfacePoint best = FootFrom(seeds_[order[0].second], point);
  for (int k = 1; k < kSeedsTried && distance(best) > kConfusion; ++k) {
    const SurfacePoint foot = FootFrom(seeds_[order[k].second], point);
    if (distance(foot) < distance(best)) best = foot;
  }
  return best;
}

bool Carrier::Carries(const TopoDS_Face& face, double tolerance) const {
  if (GeomAdaptor_Surface(BRep_Tool::Surface(face)).GetType() != Type()) return false;
  const FaceSurface surface(face);
  const std::vector<gp_XY> places = Lattice(BoundsOfParameters(face), 4);
  return std::all_of(places.begin(), places.end(), [&](const gp_XY& uv) {
    const Jet own = surface.At(uv);
    const Jet foot = Foot(own.point).jet;
    return (foot.point - own.point).Modulus() <= tolerance && foot.Normal() * own.Normal() > 0;
  });
}

gp_XY Carrier::Unwrapped(gp_XY uv, const gp_XY& near) const {
  for (const int axis : {1, 2}) {
    if (const double period = Period(axis); period > 0)
      uv.ChangeCoord(axis) -= period * std::round((uv - near).Coord(axis) / period);
  }
  return uv;
}

Handle(Geom2d_Curve) Carrier::Pcurve(const Handle(Geom_Curve) & curve, double first, double last,
                                     double accuracy) const {
  if (IsElementary()) return GeomProjLib::Curve2d(curve, first, last, surface_, accuracy);
  const double step = (last - first) / kPcurveSteps;
  std::vector<gp_XY> guides;
  double speed = 0;
  for (int k = 0; k < kPcurveSteps; ++k) {
    const SurfacePoint foot = Foot(curve->Value(first + (k + 0.5) * step).XYZ());
    guides.push_back(k == 0 ? foot.uv : Unwrapped(foot.uv, guides.back()));
    speed = std::max({speed, foot.jet.du.Modulus(), foot.jet.dv.Modulus()});
  }
  const auto image = [&](double t) {
    const int k = std::clamp(static_cast<int>((t - first) / step), 0, kPcurveSteps - 1);
    const gp_XY uv = Unwrapped(Foot(curve->Value(t).XYZ()).uv, guides[k]);
    return gp_XYZ(uv.X(), uv.Y(), 0);
  };
  return Flattened(
      FitCurve(image, {kPcurveDegree, {first, last}}, accuracy / speed, kMostImageSpans));
}

}  // namespace occ_spatch
