#include "occ_spatch/preview/preview.hpp"

#include <cmath>

#include <BRep_Tool.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/patch/net.hpp"
#include "occ_spatch/preview/panel.hpp"

namespace occ_spatch {
namespace {

using Part = Panel::Part;

constexpr int kWidth = 880;
constexpr int kCaption = 26;

constexpr const char* kStyle =
    "<style>path{fill-rule:evenodd;stroke-linecap:round;stroke-linejoin:round}"
    ".contour,.edge,.free,.behind,.net,.dot{fill:none}"
    ".contour{stroke:#fff;stroke-opacity:.55;stroke-width:5}"
    ".edge{stroke:#14233c;stroke-width:8}"
    ".free,.behind{stroke:#e0301e;stroke-width:20}"
    ".behind{stroke-width:8;stroke-opacity:.5;stroke-dasharray:24 32}"
    ".net{stroke:#b4500a;stroke-width:4}.dot{stroke:#b4500a;stroke-width:22}"
    "text{font:14px sans-serif;fill:#334;text-anchor:middle}</style>\n";

std::string Escaped(const std::string& text) {
  std::string escaped;
  for (const char c : Printable(text)) {
    const bool markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    escaped += markup ? Text("&#", int{c}, ';') : std::string(1, c);
  }
  return escaped;
}

std::string Document(const std::string& title, int height, const std::string& body) {
  return Text(R"(<svg xmlns="http://www.w3.org/2000/svg" width=")", kWidth, "\" height=\"", height,
              "\" viewBox=\"0 0 ", kWidth, ' ', height, "\">\n<title>", Escaped(title),
              "</title>\n", kStyle, R"(<rect width="100%" height="100%" fill="#fff"/>)", '\n', body,
              "</svg>\n");
}

/// The panel with its top left corner at (x, y), above its caption.
std::string Placed(const Panel& panel, int x, int y, int width, int height,
                   const std::string& caption) {
  return Text("<g transform=\"translate(", x, ' ', y, ") scale(", 1.0 / Panel::kUnits, ")\">\n",
              panel.Svg(), "</g>\n<text x=\"", x + width / 2, "\" y=\"", y + height + kCaption / 2,
              "\">", Escaped(caption), "</text>\n");
}

gp_Ax3 Camera(const gp_Ax3& ground, const View& view, double usual_elevation) {
  const double a = Radians(view.azimuth);
  const double e = Radians(view.elevation.value_or(usual_elevation));
  const gp_XYZ x = ground.XDirection().XYZ();
  const gp_XYZ y = ground.YDirection().XYZ();
  const gp_XYZ eye =
      std::cos(e) * (std::cos(a) * x + std::sin(a) * y) + std::sin(e) * ground.Direction().XYZ();
  return {gp_Pnt(), gp_Dir(eye), gp_Dir(std::cos(a) * y - std::sin(a) * x)};
}

Polyline PointsOf(const std::vector<Facet>& facets, const std::vector<Polyline>& lines = {}) {
  Polyline points;
  for (const Facet& facet : facets) {
    for (const Touch& corner : facet) points.push_back(corner.point);
  }
  for (const Polyline& line : lines) points.insert(points.end(), line.begin(), line.end());
  return points;
}

gp_Ax3 GroundOf(const std::vector<Facet>& facets) {
  gp_XYZ area;
  for (const Facet& f : facets) area += (f[1].point - f[0].point) ^ (f[2].point - f[0].point);
  const gp_Dir up = area.Modulus() > 0 ? gp_Dir(area) : gp::DZ();
  return {gp_Pnt(), up, std::abs(up.X()) < 0.9 ? gp::DX() : gp::DY()};
}

/// A huge net would be a blot, so only its rim is drawn: the points within one step of a side.
std::vector<Polyline> NetLines(const SPatch& patch, bool whole) {
  const int n = patch.Sides();
  std::vector<bool> shown(patch.Net().size(), whole);
  ForEachLabel(n, patch.Depth(), [&](const Label& s, int index) {
    for (int i = 0; i < n; ++i)
      shown[index] = shown[index] || s[i] + s[(i + 1) % n] + 1 >= patch.Depth();
  });
  std::vector<Polyline> lines;
  ForEachLink(n, patch.Depth(), [&](int a, int b) {
    if (shown[a] && shown[b])
      lines.push_back({Projected(patch.Net()[a]), Projected(patch.Net()[b])});
  });
  return lines;
}

}  // namespace

std::string PreviewPatch(const SPatch& patch, const TopoDS_Shape& shape, const View& view) {
  constexpr int kPanelWidth = kWidth / 2;
  constexpr int kPanelHeight = 280;
  const Scene scene = SceneOf(shape);
  const gp_Ax3 ground = GroundOf(scene.facets);
  const bool whole = patch.Net().size() <= 1500;
  const std::vector<Polyline> net = NetLines(patch, whole);
  std::vector<Polyline> poles;
  std::vector<Facet> untrimmed;
  for (const TopoDS_Face& face : FacesOf(shape)) {
    const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
    for (const Polyline& line : PoleLines(surface)) poles.push_back(line);
    for (const Facet& facet : Untrimmed(*surface)) untrimmed.push_back(facet);
  }

  std::string body;
  const auto add = [&](int index, const std::vector<Facet>& facets,
                       const std::vector<Polyline>& lines, const std::vector<Polyline>& framed,
                       const std::string& caption) {
    Panel panel(kPanelWidth, kPanelHeight, Camera(ground, view, 50), PointsOf(facets, framed));
    panel.Shade(facets, ground.Direction().XYZ());
    if (lines.empty()) panel.Contours(16, "contour");
    panel.Lines(scene.edges, Part::Visible, "edge");
    panel.Lines(scene.free_edges, Part::Visible, "edge");
    panel.Lines(lines, Part::All, "net");
    if (&lines == &net && patch.Net().size() <= 500) panel.Dots(PointsOf({}, net), "dot");
    body += Placed(panel, index % 2 * kPanelWidth, index / 2 * (kPanelHeight + kCaption),
                   kPanelWidth, kPanelHeight, caption);
  };
  add(0, scene.facets, net, net,
      Text(whole ? "S-patch net: " : "Rim of the S-patch net: ", patch.Sides(), " sides, depth ",
           patch.Depth()));
  add(1, scene.facets, {}, net, "Converted surface, with contour lines");
  add(2, scene.facets, poles, poles, "Trimmed face with its tensor-product net");
  add(3, untrimmed, {}, poles, "Untrimmed surface");
  return Document(patch.Name(), 2 * (kPanelHeight + kCaption), body);
}

std::string PreviewModel(const std::string& name, const TopoDS_Shape& shape, const View& view) {
  constexpr int kHeight = 600;
  const Scene scene = SceneOf(shape);
  Panel panel(kWidth, kHeight, Camera(gp_Ax3(), view, 30), PointsOf(scene.facets));
  panel.Shade(scene.facets, {0, 0, 1});
  panel.Contours(28, "contour");
  panel.Lines(scene.edges, Part::Visible, "edge");
  panel.Lines(scene.free_edges, Part::Hidden, "behind");
  panel.Lines(scene.free_edges, Part::Visible, "free");
  const std::string caption = Text(name, ": ", Counted(Size(FacesOf(shape)), "face"), ", ",
                                   Counted(Size(scene.free_edges), "free edge"));
  return Document(name, kHeight + kCaption, Placed(panel, 0, 0, kWidth, kHeight, caption));
}

}  // namespace occ_spatch
