#pragma once

#include <string>
#include <vector>

#include "occ_spatch/preview/palette.hpp"

namespace occ_spatch {

/// Bands of curvature around the multiples of a round step, with their colours and their legend.
class CurvatureScale {
 public:
  /// The height of the legend, in units of the picture.
  static constexpr int kLegendHeight = 66;

  /// It covers all but the extreme 0.5% of the values at each end, so that one singular point does
  /// not take all the colours. `size` is the width of the view in mm.
  CurvatureScale(std::vector<float> curvatures, double size);

  Palette Colours() const { return EvenPalette(bands_); }
  /// Where a curvature is among them, from 0 to 1.
  float Share(float curvature) const;
  /// As SVG elements, centred on x and below y.
  std::string Legend(int x, int y) const;

 private:
  double step_ = 1;
  int first_ = 0;  // The middle of the lowest band, in steps.
  int bands_ = 0;
  bool some_below_ = false;
  bool some_above_ = false;
};

}  // namespace occ_spatch
