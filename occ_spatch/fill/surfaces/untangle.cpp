#include "occ_spatch/fill/surfaces/untangle.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <GeomConvert.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/brep/jet.hpp"
#include "occ_spatch/brep/tangles.hpp"
#include <Bnd_Box2d.hxx>
#include <numeric>

namespace occ_spatch {
namespace {

// The share of the outline's extent that is kept around it, for the rim between its samples.
constexpr double kKeptCollar = 2e-3;
// Shorter spans free poles that are nearer to the outline. These many are tried across the surface.
constexpr std::array<int, 4> kFreeingSpans{1, 8, 16, 32};

/// The surface along the outline, and straight on from there.
class Skirt {
 public:
  Skirt(const Geom_Surface& surface, const Region::Polygon& outline)
      : surface_(surface), outline_(outline) {}

  gp_XYZ At(const gp_XY& uv) const {
    gp_XY foot = outline_.front();
    for (int k = 0; k < Size(outline_); ++k) {
      const gp_XY way = outline_[Wrap(k + 1, Size(outline_))] - outline_[k];
      if (way.SquareModulus() == 0) continue;
      const gp_XY near =
          outline_[k] + way * std::clamp((uv - outline_[k]) * way / way.SquareModulus(), 0.0, 1.0);
      if ((near - uv).SquareModulus() < (foot - uv).SquareModulus()) foot = near;
    }
    const Jet jet = JetAt(surface_, foot);
    const gp_XY step = uv - foot;
    const gp_XYZ out = step.X() * jet.du + step.Y() * jet.dv;
    if (getenv("SQ")) { const gp_XYZ along = Normalized(step.X() * jet.dv - step.Y() * jet.du); return jet.point + out - (out * along) * along; }
    return jet.point + out;
  }

 private:
  const Geom_Surface& surface_;
  const Region::Polygon& outline_;
};

/// The knots that halve the spans until none is longer than this share of all.
std::vector<double> HalvingKnots(const NCollection_Array1<double>& knots, double share) {
  std::vector<double> added;
  for (int k = knots.Lower(); k < knots.Upper(); ++k) {
    const double span = knots(k + 1) - knots(k);
    const int parts = static_cast<int>(std::ceil(span / (share * (knots.Last() - knots.First()))));
    for (int p = 1; p < parts; ++p) added.push_back(knots(k) + span * p / parts);
  }
  return added;
}

/// Whether a polygon or its inside meets a box.
bool Meets(const Region& region, const Bnd_Box2d& box, const gp_XY& middle) {
  const Region::Polygon& outline = region.Polygons().front();
  for (int k = 0; k < Size(outline); ++k) {
    if (!box.IsOut(gp_Pnt2d(outline[k]), gp_Pnt2d(outline[Wrap(k + 1, Size(outline))]))) return true;
  }
  return region.Contains(middle);
}

/// Puts each pole that acts only outside the region on the skirt.
void LayOutFreePoles(const Region& region, const Skirt& skirt, Geom_BSplineSurface& surface) {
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
      if (!Meets(region, support, site)) surface.SetPole(i, j, skirt.At(site));
    }
  }
}

}  // namespace

Handle(Geom_Surface) Untangled(const Handle(Geom_Surface) & surface, const Region::Polygon& outline) {
  if (!SelfCrossingOf(*surface)) return surface;
  const Region region({outline});
  const Skirt skirt(*surface, outline);
  const gp_XY collar = kKeptCollar * (region.High() - region.Low());
  const Handle(Geom_BSplineSurface) cropped = GeomConvert::SurfaceToBSplineSurface(surface);
  std::array<double, 4> bounds{};
  cropped->Bounds(bounds[0], bounds[1], bounds[2], bounds[3]);
  const gp_XY low = region.Low() - collar;
  const gp_XY high = region.High() + collar;
  cropped->Segment(std::max(bounds[0], low.X()), std::min(bounds[1], high.X()),
                   std::max(bounds[2], low.Y()), std::min(bounds[3], high.Y()));
  if (getenv("DBG")) std::cerr << "tangled;";
  if (!SelfCrossingOf(*cropped)) return cropped.get();
  for (const int spans : kFreeingSpans) {
    const auto freed = Handle(Geom_BSplineSurface)::DownCast(cropped->Copy());
    for (const double u : HalvingKnots(cropped->UKnots(), 1.0 / spans)) freed->InsertUKnot(u, 1, 0);
    for (const double v : HalvingKnots(cropped->VKnots(), 1.0 / spans)) freed->InsertVKnot(v, 1, 0);
    LayOutFreePoles(region, skirt, *freed);
    if (getenv("DBG")) std::cerr << " " << spans;
    if (!SelfCrossingOf(*freed) || (getenv("KEEP") && spans == atoi(getenv("KEEP")))) return freed.get();
  }
  if (getenv("DBG")) std::cerr << " FAILED";
  return surface;
}

}  // namespace occ_spatch
