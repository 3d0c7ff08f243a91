#pragma once

#include <vector>

#include <gp_Ax3.hxx>
#include <gp_Trsf.hxx>

#include "occ_spatch/bernstein/grid.hpp"
#include "occ_spatch/preview/scene.hpp"

namespace occ_spatch {

/// A depth buffer in parallel projection. Grids are indexed by (x, y), with y downwards.
class Raster {
 public:
  /// @param camera Its x is to the right, and its z towards the viewer.
  /// @param extent Points that must all be in the picture.
  Raster(int width, int height, const gp_Ax3& camera, const Polyline& extent);

  /// Heights are taken along `up`.
  void Draw(const std::vector<Facet>& facets, const gp_XYZ& up);

  /// A point as x, y and nearness, all in pixels.
  gp_XYZ Project(const gp_XYZ& point) const;
  /// Whether nothing drawn hides such a point.
  bool Shows(const gp_XYZ& projected) const;
  /// Whether the four pixels from (x, y) on show one piece of surface.
  bool IsContinuous(int x, int y) const;

  /// Pixels for each millimetre.
  double Scale() const { return scale_; }
  /// From 0 to 1, and −1 for the background, which includes the border.
  const Grid<float>& Shades() const { return shades_; }
  const Grid<float>& Heights() const { return heights_; }

 private:
  void Draw(const Facet& facet, const gp_XYZ& up);

  gp_Trsf view_;
  double scale_ = 1;
  gp_XYZ shift_;
  gp_XYZ centre_;  // Heights count from here, so that a float holds them.
  Grid<float> nearness_;
  Grid<float> shades_;
  Grid<float> heights_;
};

}  // namespace occ_spatch
