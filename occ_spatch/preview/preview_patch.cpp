#include <cmath>

#include <BRep_Tool.hxx>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/patch/net.hpp"
#include "occ_spatch/preview/draw_scene.hpp"
#include "occ_spatch/preview/preview.hpp"
#include "occ_spatch/preview/shading.hpp"
#include "occ_spatch/preview/viewpoints.hpp"

namespace occ_spatch {
namespace {

gp_Ax3 GroundOf(const std::vector<Facet>& facets) {
  gp_XYZ area;
  for (const Facet& facet : facets) area += facet.Area();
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
  const Scene scene = SceneOf(shape);
  const gp_Ax3 ground = GroundOf(scene.facets);
  const gp_XYZ up = ground.Direction().XYZ();
  const gp_Ax3 axes = CameraAxes(ground, view, 50);
  const std::string facts = Text(patch.Sides(), " sides, depth ", patch.Depth());
  Page page;
  if (view.shade != Shade::Plain) {
    DrawScene(scene, std::vector<bool>(scene.faces.size()), {{{axes, PointsOf(scene.facets)}, {}}},
              up, view.shade, page);
    page.AddCaptions({Text(patch.Name(), ": ", facts)});
    return page.Svg(patch.Name());
  }

  const bool whole = patch.Net().size() <= 1500;
  const std::vector<Polyline> net = NetLines(patch, whole);
  std::vector<Polyline> poles;
  std::vector<Facet> untrimmed;
  for (const TopoDS_Face& face : scene.faces) {
    const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
    for (const Polyline& line : PoleLines(surface)) poles.push_back(line);
    for (const Facet& facet : Untrimmed(*surface)) untrimmed.push_back(facet);
  }
  const auto draw = [&](const std::vector<Facet>& facets, const std::vector<Polyline>& lines,
                        const std::vector<Polyline>& framed) {
    Panel panel(Page::kWidth / 2, 280, {axes, PointsOf(facets, framed)}, facets);
    panel.Paint(Brightness(panel.Pixels()), LitPalette(Tint::Blue));
    if (lines.empty()) panel.Contours(16, up);
    panel.Lines(scene.edges, Panel::Part::Visible, "edge");
    panel.Lines(scene.free_edges, Panel::Part::Visible, "edge");
    panel.Lines(lines, Panel::Part::All, "net");
    if (&lines == &net && patch.Net().size() <= 500) panel.Dots(PointsOf({}, net), "dot");
    return panel;
  };
  page.AddPanels({draw(scene.facets, net, net), draw(scene.facets, {}, net)});
  page.AddCaptions({Text(whole ? "S-patch net: " : "Rim of the S-patch net: ", facts),
                    "Converted surface, with contour lines"});
  page.AddPanels({draw(scene.facets, poles, poles), draw(untrimmed, {}, poles)});
  page.AddCaptions({"Trimmed face with its tensor-product net", "Untrimmed surface"});
  return page.Svg(patch.Name());
}

}  // namespace occ_spatch
