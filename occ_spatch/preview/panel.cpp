#include "occ_spatch/preview/panel.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <limits>
#include <utility>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"

namespace occ_spatch {
namespace {

constexpr int kPixels = 2;  // of the raster, in one unit of the picture
constexpr int kBands = 48;

/// From slate blue in the shadows to almost white.
std::string Colour(double shade) {
  const std::array<gp_XYZ, 3> stops{{{28, 52, 92}, {92, 146, 204}, {232, 243, 253}}};
  const int k = shade < 0.55 ? 0 : 1;
  const double t = k == 0 ? shade / 0.55 : (shade - 0.55) / 0.45;
  const gp_XYZ rgb = (1 - t) * stops[k] + t * stops[k + 1];
  const auto byte = [&](int c) { return static_cast<int>(std::lround(rgb.Coord(c))); };
  return Text('#', std::hex, std::setfill('0'), std::setw(6),
              byte(1) << 16 | byte(2) << 8 | byte(3));
}

std::string Class(const std::string& style) { return "class=\"" + style + "\""; }

}  // namespace

Panel::Panel(int width, int height, const gp_Ax3& camera, const Polyline& extent)
    : raster_(kPixels * width, kPixels * height, camera, extent) {}

void Panel::Shade(const std::vector<Facet>& facets, const gp_XYZ& up) {
  raster_.Draw(facets, up);
  const std::vector<float>& shades = raster_.Shades().Cells();
  float darkest = 1;
  for (const float shade : shades) darkest = shade < 0 ? darkest : std::min(darkest, shade);
  // Each band is all that is at least so bright, painted over the darker ones.
  for (int band = std::min(static_cast<int>(darkest * kBands), kBands - 1); band < kBands; ++band) {
    const auto level = static_cast<float>(band) / kBands;
    AddPath(TraceLevel(raster_.Shades(), level, [](int, int) { return true; }), 0.8,
            "fill=\"" + Colour((band + 0.5) / kBands) + "\"");
  }
}

void Panel::Contours(int count, const std::string& style) {
  const std::vector<float>& heights = raster_.Heights().Cells();
  float low = std::numeric_limits<float>::max();
  float high = -low;
  for (int k = 0; k < Size(heights); ++k) {
    if (raster_.Shades().Cells()[k] < 0) continue;
    low = std::min(low, heights[k]);
    high = std::max(high, heights[k]);
  }
  if (!((high - low) * raster_.Scale() > 0.1)) return;  // It is flat.
  std::vector<Stroke> strokes;
  for (int k = 0; k < count; ++k) {
    // The odd offset keeps the levels off a part's horizontal faces.
    const auto level = static_cast<float>(low + (high - low) * (k + 0.537) / count);
    const std::vector<Stroke> found = TraceLevel(
        raster_.Heights(), level, [&](int x, int y) { return raster_.IsContinuous(x, y); });
    strokes.insert(strokes.end(), found.begin(), found.end());
  }
  AddPath(strokes, 0.3, Class(style));
}

void Panel::Lines(const std::vector<Polyline>& lines, Part part, const std::string& style) {
  std::vector<Stroke> strokes;
  for (const Polyline& line : lines) {
    bool drawing = false;
    for (int k = 0; k + 1 < Size(line); ++k) {
      const gp_XYZ from = raster_.Project(line[k]);
      const gp_XYZ run = raster_.Project(line[k + 1]) - from;
      const int steps = part == Part::All ? 1 : 1 + static_cast<int>(std::hypot(run.X(), run.Y()));
      for (int step = 0; step <= steps; ++step) {
        const gp_XYZ point = from + run * step / steps;
        const bool wanted = part == Part::All || raster_.Shows(point) == (part == Part::Visible);
        if (wanted && !drawing) strokes.emplace_back();
        if (wanted) strokes.back().emplace_back(point.X(), point.Y());
        drawing = wanted;
      }
    }
  }
  // Specks come from edges that only just turn out of sight.
  const auto speck = [&](const Stroke& stroke) { return part != Part::All && stroke.size() < 5; };
  strokes.erase(std::remove_if(strokes.begin(), strokes.end(), speck), strokes.end());
  AddPath(strokes, 0.25, Class(style));
}

void Panel::Dots(const Polyline& points, const std::string& style) {
  std::vector<Polyline> lines;
  for (const gp_XYZ& point : points) lines.push_back({point, point});
  Lines(lines, Part::All, style);
}

void Panel::AddPath(const std::vector<Stroke>& strokes, double slack,
                    const std::string& attributes) {
  if (strokes.empty()) return;
  svg_ += "<path " + attributes + " d=\"";
  std::array<long, 2> pen{};
  for (const Stroke& stroke : strokes) {
    const Stroke points = Simplified(stroke, slack);
    for (int k = 0; k < 2 * Size(points); ++k) {
      const long at = std::lround(points[k / 2].Coord(k % 2 + 1) * kUnits / kPixels);
      const long move = at - std::exchange(pen[k % 2], at);
      if (k == 0) svg_ += 'm';
      if (k > 0 && move >= 0) svg_ += ' ';
      svg_ += std::to_string(move);
    }
  }
  svg_ += "\"/>\n";
}

}  // namespace occ_spatch
