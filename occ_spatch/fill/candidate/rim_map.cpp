#include "occ_spatch/fill/candidate/rim_map.hpp"

#include <algorithm>
#include <cmath>

#include <ElSLib.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <ShapeAnalysis_Surface.hxx>

#include "occ_spatch/base/limits.hpp"

namespace occ_spatch {
namespace {

// In mm. A foot is sought until it is this nearly abreast of its point.
constexpr double kAbreast = kConfusion / 10;

/// In closed form, if the surface has one.
std::optional<gp_XY> ParametersOn(const Geom_Surface& surface, const gp_Pnt& point) {
  double u = 0;
  double v = 0;
  if (const auto* cylinder = dynamic_cast<const Geom_CylindricalSurface*>(&surface)) {
    ElSLib::Parameters(cylinder->Cylinder(), point, u, v);
  } else if (const auto* cone = dynamic_cast<const Geom_ConicalSurface*>(&surface)) {
    ElSLib::Parameters(cone->Cone(), point, u, v);
  } else if (const auto* sphere = dynamic_cast<const Geom_SphericalSurface*>(&surface)) {
    ElSLib::Parameters(sphere->Sphere(), point, u, v);
  } else if (const auto* torus = dynamic_cast<const Geom_ToroidalSurface*>(&surface)) {
    ElSLib::Parameters(torus->Torus(), point, u, v);
  } else {
    return std::nullopt;
  }
  return gp_XY(u, v);
}

}  // namespace

RimMap::RimMap(const Problem& problem, const Handle(Geom_Surface) & surface)
    : problem_(&problem),
      surface_(surface),
      periods_(surface->IsUPeriodic() ? surface->UPeriod() : 0,
               surface->IsVPeriodic() ? surface->VPeriod() : 0) {
  surface->Bounds(low_.ChangeCoord(1), high_.ChangeCoord(1), low_.ChangeCoord(2),
                  high_.ChangeCoord(2));
  for (const int axis : {1, 2}) {
    if (Period(axis) == 0) continue;
    low_.SetCoord(axis, -HUGE_VAL);
    high_.SetCoord(axis, HUGE_VAL);
  }
}

std::optional<RimMap> RimMap::Of(const Problem& problem, const Handle(Geom_Surface) & surface,
                                 const std::optional<KnownPlace>& known) {
  RimMap map(problem, surface);
  for (const Loop& loop : problem.loops) {
    KnownPlace start;
    if (known && map.loops_.empty()) {
      start = *known;
    } else if (!ParametersOn(*surface, loop.At(0).point)) {
      start.uv =
          ShapeAnalysis_Surface(surface).ValueOfUV(loop.At(0).point, problem.limits.gap).XY();
    }
    if (!map.AddLoop(loop, start)) return std::nullopt;
  }
  return map;
}

SurfacePoint RimMap::Foot(const gp_XYZ& point, const gp_XY& near) const {
  const std::optional<gp_XY> known = ParametersOn(*surface_, point);
  SurfacePoint foot{known.value_or(near), JetAt(*surface_, known.value_or(near))};
  const auto abreast = [&](const Jet& jet) {
    return jet.Normal().CrossMagnitude(point - jet.point) <= kAbreast;
  };
  if (!known) SeekFoot(FaceSurface(surface_), point, abreast, foot, low_, high_);
  return foot;
}

gp_XY RimMap::InPeriodOf(gp_XY uv, const gp_XY& near) const {
  for (const int axis : {1, 2}) {
    if (Period(axis) > 0)
      uv.ChangeCoord(axis) -= Period(axis) * std::round((uv - near).Coord(axis) / Period(axis));
  }
  return uv;
}

bool RimMap::IsSingular(const Jet& jet) const {
  return Period(1) > 0 && jet.du.Modulus() * Period(1) < problem_->limits.gap;
}

bool RimMap::AddLoop(const Loop& loop, const KnownPlace& start) {
  const int count = Size(loop.samples);
  Region::Polygon uv(count);
  std::vector<int> singular;
  gp_XY near = start.uv;
  for (int step = 0; step < count; ++step) {
    const int k = (start.sample + step) % count;
    const SurfacePoint foot = Foot(loop.At(k).point, near);
    // A sloppy edge may stray from its face, which is what must be met.
    const gp_XYZ stray = loop.At(k).point - loop.At(k).neighbour.point;
    const double miss = (foot.jet.point - loop.At(k).point).Modulus();
    if (!(miss <= problem_->limits.gap + stray.Modulus())) return false;
    uv[k] = foot.uv;
    if (IsSingular(foot.jet)) {
      singular.push_back(k);
    } else {
      near = foot.uv;
    }
  }
  // An edge keeps its u up to a singular point.
  for (const int k : singular) {
    const double share = loop.samples[k].share;
    if (share > 0 && share < 1) return false;
    uv[k].SetX(uv[share == 0 ? k + 1 : k - 1].X());
  }
  for (int k = 1; k < count; ++k) uv[k] = InPeriodOf(uv[k], uv[k - 1]);
  gp_XY winding = InPeriodOf(uv.front(), uv.back()) - uv.front();
  // There u may jump by whatever closes the loop.
  const auto leaving = std::find_if(singular.begin(), singular.end(),
                                    [&](int k) { return loop.samples[k].share == 0; });
  if (leaving != singular.end()) {
    for (int k = *leaving; k<count&& * leaving> 0; ++k) uv[k].SetX(uv[k].X() - winding.X());
    winding.SetX(0);
  }
  for (const int axis : {1, 2}) {
    const double turns = Period(axis) > 0 ? std::round(winding.Coord(axis) / Period(axis)) : 0;
    if (std::abs(turns) > 1) return false;
    winding.SetCoord(axis, turns * Period(axis));
  }
  loops_.push_back(std::move(uv));
  windings_.push_back(winding);
  return winding.X() == 0 || winding.Y() == 0;
}

gp_XY RimMap::At(int loop, int edge, double share) const {
  const Loop& source = problem_->loops[loop];
  const auto first = source.samples.begin() + source.first_samples[edge];
  const auto last = source.samples.begin() + source.first_samples[edge + 1] - 1;
  const auto after =
      std::partition_point(first + 1, last, [&](const LoopSample& s) { return s.share < share; });
  const gp_XY* uv = &loops_[loop][after - source.samples.begin()];
  const double way = (share - after[-1].share) / (after->share - after[-1].share);
  const gp_XY near = (1 - way) * uv[-1] + way * uv[0];
  if (way == 0 || way == 1) return near;
  const SurfacePoint foot = Foot(source.edges[edge].Point(share), near);
  return InPeriodOf({IsSingular(foot.jet) ? near.X() : foot.uv.X(), foot.uv.Y()}, near);
}

void RimMap::Shift(int loop, const gp_XY& by) {
  for (gp_XY& uv : loops_[loop]) uv += by;
}

double RimMap::StartAt(double u) {
  const auto elementary = Handle(Geom_ElementarySurface)::DownCast(surface_);
  if (!elementary) return 0;
  const gp_Ax1 axis = elementary->Axis();
  surface_ = Handle(Geom_Surface)::DownCast(
      surface_->Rotated(axis, elementary->Position().Direct() ? u : -u));
  for (int l = 0; l < Size(loops_); ++l) Shift(l, {-u, 0});
  return -u;
}

}  // namespace occ_spatch
