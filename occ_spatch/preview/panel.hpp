#pragma once

#include <string>
#include <vector>

#include "occ_spatch/preview/raster.hpp"
#include "occ_spatch/preview/trace.hpp"

namespace occ_spatch {

/// One view, as SVG elements. Its coordinates are whole quarters of a raster pixel.
class Panel {
 public:
  /// How many of those coordinates make one unit of the picture.
  static constexpr int kUnits = 8;

  /// The size is in units of the picture.
  Panel(int width, int height, const gp_Ax3& camera, const Polyline& extent);

  /// Shades the facets in bands, which then hide what lies behind them. Call it once.
  void Shade(const std::vector<Facet>& facets, const gp_XYZ& up);
  /// Lines of equal height on what is shaded.
  void Contours(int count, const std::string& style);

  enum class Part { All, Visible, Hidden };
  void Lines(const std::vector<Polyline>& lines, Part part, const std::string& style);
  /// A dot at each point.
  void Dots(const Polyline& points, const std::string& style);

  const std::string& Svg() const { return svg_; }

 private:
  void AddPath(const std::vector<Stroke>& strokes, double slack, const std::string& attributes);

  Raster raster_;
  std::string svg_;
};

}  // namespace occ_spatch
