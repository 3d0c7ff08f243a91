#include "occ_spatch/fill/surfaces/untangle.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <Bnd_Box2d.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/brep/jet.hpp"
#include "occ_spatch/brep/tangles.hpp"

namespace occ_spatch {
namespace {

// The share of the outline's extent that is kept around it, for the rim between its samples.
constexpr double kKeptCollar = 2e-3;
// Each round adds a few knots beside one crossing. The tip of a thin wing takes up to five.
constexpr int kMostUntanglings = 16;

/// The point of the skirt, which leaves the outline at a right angle and along the surface.
gp_XYZ SkirtPoint(const Geom_Surface& surface, const Region::Polygon& outline, const gp_XY& uv) {
  gp_XY foot = outline.front();
  for (int k = 0; k < Size(outline); ++k) {
    const gp_XY way = outline[Wrap(k + 1, Size(outline))] - outline[k];
    if (way.SquareModulus() == 0) continue;
    const gp_XY nearest =
        outline[k] + way * std::clamp((uv - outline[k]) * way / way.SquareModulus(), 0.0, 1.0);
    if ((nearest - uv).SquareModulus() < (foot - uv).SquareModulus()) foot = nearest;
  }
  const Jet jet = JetAt(surface, foot);
  const gp_XY step = uv - foot;
  const gp_XYZ out = step.X() * jet.du + step.Y() * jet.dv;
  const gp_XYZ along = Normalized(step.X() * jet.dv - step.Y() * jet.du);
  return jet.point + out - (out * along) * along;
}

/// Whether a region meets a box, of which one point is given.
bool MeetsBox(const Region& region, const Bnd_Box2d& box, const gp_XY& within) {
  const Region::Polygon& outline = region.Polygons().front();
  for (int k = 0; k < Size(outline); ++k) {
    if (!box.IsOut(gp_Pnt2d(outline[k]), gp_Pnt2d(outline[Wrap(k + 1, Size(outline))])))
      return true;
  }
  return region.Contains(within);
}

/// Puts each pole that acts only outside the region on the skirt of the fitted surface.
void LayOutFreePoles(const Region& region, const Geom_Surface& fitted,
                     Geom_BSplineSurface& surface) {
  const NCollection_Array1<double>& us = surface.UKnotSequence();
  const NCollection_Array1<double>& vs = surface.VKnotSequence();
  const auto greville = [](const NCollection_Array1<double>& knots, int pole, int degree) {
    return std::accumulate(&knots(pole) + 1, &knots(pole) + 1 + degree, 0.0) / degree;
  };
  for (int i = 1; i <= surface.NbUPoles(); ++i) {
    for (int j = 1; j <= surface.NbVPoles(); ++j) {
      Bnd_Box2d support;
      support.Update(us(i), vs(j), us(i + surface.UDegree() + 1), vs(j + surface.VDegree() + 1));
      const gp_XY site(greville(us, i, surface.UDegree()), greville(vs, j, surface.VDegree()));
      if (!MeetsBox(region, support, site))
        surface.SetPole(i, j, SkirtPoint(fitted, region.Polygons().front(), site));
    }
  }
}

/// The span that holds a parameter and its neighbours, each as its middle and its length.
std::vector<std::pair<double, double>> SpansAbout(const NCollection_Array1<double>& knots,
                                                  double t) {
  const int next =
      knots.Lower() +
      static_cast<int>(std::upper_bound(knots.begin(), knots.end(), t) - knots.begin());
  std::vector<std::pair<double, double>> spans;
  for (int k = std::max(next - 1, knots.Lower() + 1); k <= std::min(next + 1, knots.Upper()); ++k)
    spans.emplace_back((knots(k - 1) + knots(k)) / 2, knots(k) - knots(k - 1));
  return spans;
}

/// Halves the longer spans about a place, which frees poles that are nearer to the outline.
void HalveSpansAbout(const gp_XY& uv, Geom_BSplineSurface& surface) {
  const std::array spans{SpansAbout(surface.UKnots(), uv.X()),
                         SpansAbout(surface.VKnots(), uv.Y())};
  double longest = 0;
  for (const auto& row : spans) {
    for (const auto& [middle, length] : row) longest = std::max(longest, length);
  }
  for (const auto& [middle, length] : spans[0]) {
    if (length > longest / 2) surface.InsertUKnot(middle, 1, 0);
  }
  for (const auto& [middle, length] : spans[1]) {
    if (length > longest / 2) surface.InsertVKnot(middle, 1, 0);
  }
}

}  // namespace

Handle(Geom_BSplineSurface)
    Untangled(const Geom_BSplineSurface& fitted, const Region::Polygon& outline) {
  const Region region({outline});
  const gp_XY collar = kKeptCollar * (region.High() - region.Low());
  const gp_XY low = region.Low() - collar;
  const gp_XY high = region.High() + collar;
  auto surface = Handle(Geom_BSplineSurface)::DownCast(fitted.Copy());
  surface->Segment(
      std::max(fitted.UKnots().First(), low.X()), std::min(fitted.UKnots().Last(), high.X()),
      std::max(fitted.VKnots().First(), low.Y()), std::min(fitted.VKnots().Last(), high.Y()));
  for (int round = 0; round < kMostUntanglings; ++round) {
    const std::optional<SelfCrossing> crossing = SelfCrossingOf(*surface);
    if (!crossing) return surface;
    for (const gp_XY& uv : crossing->parameters) {
      if (!region.Contains(uv)) HalveSpansAbout(uv, *surface);
    }
    LayOutFreePoles(region, fitted, *surface);
  }
  return nullptr;
}

}  // namespace occ_spatch
