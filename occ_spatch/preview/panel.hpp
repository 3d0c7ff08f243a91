#pragma once

#include <string>
#include <vector>

#include "occ_spatch/preview/palette.hpp"
#include "occ_spatch/preview/raster.hpp"
#include "occ_spatch/preview/trace.hpp"

namespace occ_spatch {

/// One view, as SVG elements. Sizes and places are in units of the picture.
class Panel {
 public:
  /// The facets hide what lies behind them, and must outlive it.
  Panel(int width, int height, const Camera& camera, const std::vector<Facet>& facets);

  int Width() const;
  int Height() const;
  const Raster& Pixels() const { return raster_; }

  /// Paints a field of values from 0 to 1 in bands, over what is there.
  void Paint(const Grid<float>& field, const Palette& palette);
  /// A line around what Paint would cover.
  void Outline(const Grid<float>& field, const std::string& style);
  /// Lines of equal height on the facets.
  void Contours(int count, const gp_XYZ& up);

  enum class Part { All, Visible, Hidden };
  void Lines(const std::vector<Polyline>& lines, Part part, const std::string& style);
  /// A dot at each point.
  void Dots(const Polyline& points, const std::string& style);

  /// A number in a balloon, clear of the earlier ones, with a leader to one of the points: to one
  /// in sight, or else, with the further style `hidden`, to one behind the facets.
  void Balloon(int number, const Polyline& points, const std::string& style);

  /// With its top left corner at (x, y).
  std::string Svg(int x, int y) const;

 private:
  void AddPath(const std::vector<Stroke>& strokes, double slack, const std::string& attributes);

  Raster raster_;
  std::string paths_;  // In whole quarters of a pixel.
  std::string balloons_;
  Stroke balloon_centres_;
};

}  // namespace occ_spatch
