#include "occ_spatch/preview/panel.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <limits>
#include <utility>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/preview/shading.hpp"

namespace occ_spatch {
namespace {

constexpr int kPixels = 2;  // of the raster, in one unit of the picture
constexpr int kUnits = 8;   // of a path, in one unit of the picture
constexpr int kBalloonRadius = 10;

std::string Class(const std::string& style) { return "class=\"" + style + "\""; }

}  // namespace

Panel::Panel(int width, int height, const Camera& camera, const std::vector<Facet>& facets)
    : raster_(kPixels * width, kPixels * height, camera, facets) {}

int Panel::Width() const { return raster_.Width() / kPixels; }

int Panel::Height() const { return raster_.Height() / kPixels; }

void Panel::Paint(const Grid<float>& field, const Palette& palette) {
  const int bands = Size(palette);
  std::vector<bool> used(bands);
  for (const float value : field.Cells()) {
    if (value >= 0) used[std::min(static_cast<int>(double{value} * bands), bands - 1)] = true;
  }
  // Each band is all that is at least so high, painted over the lower ones.
  for (int band = 0; band < bands; ++band) {
    if (!used[band]) continue;
    const auto level = static_cast<float>(band) / static_cast<float>(bands);
    // Among many bands, the eye does not follow the border of one.
    AddPath(TraceLevel(field, level, [](int, int) { return true; }), bands > 2 ? 0.8 : 0.3,
            "fill=\"" + palette[band] + "\"");
  }
}

void Panel::Outline(const Grid<float>& field, const std::string& style) {
  AddPath(TraceLevel(field, 0, [](int, int) { return true; }), 0.8, Class(style));
}

void Panel::Contours(int count, const gp_XYZ& up) {
  const Grid<float> heights = Heights(raster_, up);
  const float top = *std::max_element(heights.Cells().begin(), heights.Cells().end());
  if (!(top > 0.1)) return;  // It is flat.
  std::vector<Stroke> strokes;
  for (int k = 0; k < count; ++k) {
    // The odd offset keeps the levels off a part's horizontal faces.
    const auto level = static_cast<float>(top * (k + 0.537) / count);
    const std::vector<Stroke> found =
        TraceLevel(heights, level, [&](int x, int y) { return raster_.IsContinuous(x, y); });
    strokes.insert(strokes.end(), found.begin(), found.end());
  }
  AddPath(strokes, 0.3, Class("contour"));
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
        const bool wanted = part == Part::All || (raster_.Frames(point) &&
                                                  raster_.Shows(point) == (part == Part::Visible));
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

void Panel::Balloon(int number, const Polyline& points, const std::string& style) {
  Stroke seen;
  Stroke hidden;
  for (const gp_XYZ& point : points) {
    const gp_XYZ at = raster_.Project(point);
    if (raster_.Frames(at))
      (raster_.Shows(at) ? seen : hidden).emplace_back(at.X() / kPixels, at.Y() / kPixels);
  }
  const Stroke& tips = seen.empty() ? hidden : seen;
  if (tips.empty()) return;
  // The middle one is the least likely to be a corner that another loop shares.
  const gp_XY tip = tips[tips.size() / 2];
  const auto room = [&](const gp_XY& at) {
    double least = 2 * std::min({at.X(), at.Y(), Width() - at.X(), Height() - at.Y()});
    for (const gp_XY& other : balloon_centres_) least = std::min(least, (at - other).Modulus());
    return least;
  };
  gp_XY middle;
  for (const gp_XY& other : tips) middle += other / Size(tips);
  const double outwards = std::atan2(tip.Y() - middle.Y(), tip.X() - middle.X());
  // Along a spiral, which starts away from the loop, to the first place with room.
  gp_XY centre;
  double most = std::numeric_limits<double>::lowest();
  for (int k = 0; k < 64 && most < 2.3 * kBalloonRadius; ++k) {
    const double angle = outwards + Radians(137.5) * k;
    const gp_XY at = tip + (2.4 * kBalloonRadius + k) * gp_XY(std::cos(angle), std::sin(angle));
    if (room(at) <= most) continue;
    most = room(at);
    centre = at;
  }
  balloon_centres_.push_back(centre);
  const gp_XY leader = tip - centre;
  balloons_ +=
      Text(std::fixed, std::setprecision(1), "<g ",
           Class("balloon " + style + (seen.empty() ? " hidden" : "")), " transform=\"translate(",
           centre.X(), ' ', centre.Y(), ")\"><line x2=\"", leader.X(), "\" y2=\"", leader.Y(),
           "\"/><circle r=\"", kBalloonRadius, R"("/><text y="4">)", number, "</text></g>\n");
}

std::string Panel::Svg(int x, int y) const {
  return Text("<g transform=\"translate(", x, ' ', y, ")\"><g transform=\"scale(", 1.0 / kUnits,
              ")\">\n", paths_, "</g>\n", balloons_, "</g>\n");
}

void Panel::AddPath(const std::vector<Stroke>& strokes, double slack,
                    const std::string& attributes) {
  if (strokes.empty()) return;
  paths_ += "<path " + attributes + " d=\"";
  std::array<long, 2> pen{};
  for (const Stroke& stroke : strokes) {
    const Stroke points = Simplified(stroke, slack);
    for (int k = 0; k < 2 * Size(points); ++k) {
      const long at = std::lround(points[k / 2].Coord(k % 2 + 1) * kUnits / kPixels);
      const long move = at - std::exchange(pen[k % 2], at);
      if (k == 0) paths_ += 'm';
      if (k > 0 && move >= 0) paths_ += ' ';
      paths_ += std::to_string(move);
    }
  }
  paths_ += "\"/>\n";
}

}  // namespace occ_spatch
