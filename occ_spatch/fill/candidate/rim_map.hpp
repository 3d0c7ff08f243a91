#pragma once

// A rim in the parameters of a surface that it lies on.

#include <optional>
#include <vector>

#include "occ_spatch/base/region.hpp"
#include "occ_spatch/fill/holes/problem.hpp"

namespace occ_spatch {

/// The parameters of one sample of the outer loop.
struct KnownPlace {
  int sample = 0;
  gp_XY uv;
};

class RimMap {
 public:
  /// None if a sample is farther from the surface than the gap allows, or an edge passes through a
  /// singular point.
  /// @param known Where to start on a surface that is not elementary.
  static std::optional<RimMap> Of(const Problem& problem, const Handle(Geom_Surface) & surface,
                                  const std::optional<KnownPlace>& known = std::nullopt);

  const Handle(Geom_Surface) & Surface() const { return surface_; }
  /// Along u (1) or v (2); 0 if the surface is not periodic that way.
  double Period(int axis) const { return periods_.Coord(axis); }

  int Loops() const { return Size(loops_); }
  /// The samples of a loop. They do not jump at a seam, but they may at a singular point.
  const Region::Polygon& Samples(int loop) const { return loops_[loop]; }
  /// By how much a loop's parameters grow once round: zero, or a period along one axis.
  const gp_XY& Winding(int loop) const { return windings_[loop]; }
  /// Any point of an edge, in step with the samples.
  gp_XY At(int loop, int edge, double share) const;
  /// Whether u has no effect there, as at the apex of a cone.
  bool IsSingular(const gp_XY& uv) const { return IsSingular(JetAt(*surface_, uv)); }

  /// Moves a loop by whole periods.
  void Shift(int loop, const gp_XY& by);
  /// Turns an elementary surface about its axis so that u = 0 is where this u was.
  /// @return By how much u has changed, which is 0 on other surfaces.
  double StartAt(double u);

 private:
  RimMap(const Problem& problem, const Handle(Geom_Surface) & surface);

  bool IsSingular(const Jet& jet) const;
  SurfacePoint Foot(const gp_XYZ& point, const gp_XY& near) const;
  gp_XY InPeriodOf(gp_XY uv, const gp_XY& near) const;
  bool AddLoop(const Loop& loop, const KnownPlace& start);

  const Problem* problem_;
  Handle(Geom_Surface) surface_;
  gp_XY periods_;
  gp_XY low_;
  gp_XY high_;
  std::vector<Region::Polygon> loops_;
  std::vector<gp_XY> windings_;
};

}  // namespace occ_spatch
