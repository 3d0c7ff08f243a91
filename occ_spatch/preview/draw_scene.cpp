#include "occ_spatch/preview/draw_scene.hpp"

#include <optional>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/preview/shading.hpp"

namespace occ_spatch {
namespace {

Grid<float> OnNewFaces(const Grid<float>& field, const Raster& raster,
                       const std::vector<bool>& is_new) {
  Grid<float> masked(raster.Width(), raster.Height(), kUnpainted);
  raster.ForEachShown([&](int x, int y) {
    if (is_new[raster.FaceAt(x, y)]) masked(x, y) = field(x, y);
  });
  return masked;
}

void PaintTinted(Panel& panel, const Grid<float>& field, const std::vector<bool>& is_new,
                 Palette (*palette)(Tint)) {
  panel.Paint(field, palette(Tint::Blue));
  panel.Paint(OnNewFaces(field, panel.Pixels(), is_new), palette(Tint::Amber));
}

/// All panels share the scale. Its colours have a meaning, so new faces only get an outline.
CurvatureScale PaintCurvature(std::vector<Panel>& panels, const Scene& scene,
                              const std::vector<bool>& is_new) {
  std::vector<Grid<float>> fields;
  std::vector<float> values;
  for (const Panel& panel : panels) {
    fields.push_back(MeanCurvatures(panel.Pixels(), scene));
    panel.Pixels().ForEachShown([&](int x, int y) { values.push_back(fields.back()(x, y)); });
  }
  const Raster& first = panels.front().Pixels();
  const CurvatureScale scale(std::move(values), first.Width() / first.Scale());
  for (int k = 0; k < Size(panels); ++k) {
    Grid<float>& field = fields[k];
    panels[k].Pixels().ForEachShown([&](int x, int y) { field(x, y) = scale.Share(field(x, y)); });
    panels[k].Paint(field, scale.Colours());
    panels[k].Outline(OnNewFaces(field, panels[k].Pixels(), is_new), "new");
  }
  return scale;
}

}  // namespace

void DrawScene(const Scene& scene, const std::vector<bool>& is_new, const std::vector<Shot>& shots,
               const gp_XYZ& up, Shade shade, Page& page) {
  const int width = shots.size() == 1 ? Page::kWidth : Page::kWidth / 2 - 6;
  const int height = shots.size() == 1 ? 600 : 360;
  std::vector<Panel> panels;
  panels.reserve(shots.size());
  for (const Shot& shot : shots) panels.emplace_back(width, height, shot.camera, scene.facets);
  std::optional<CurvatureScale> scale;
  if (shade == Shade::Curvature) scale = PaintCurvature(panels, scene, is_new);

  for (int k = 0; k < Size(panels); ++k) {
    Panel& panel = panels[k];
    if (shade == Shade::Zebra) {
      PaintTinted(panel, ZebraStripes(panel.Pixels(), scene), is_new, ZebraPalette);
    } else if (shade == Shade::Plain) {
      PaintTinted(panel, Brightness(panel.Pixels()), is_new, LitPalette);
      panel.Contours(28, up);
    }
    // A dark line would pass for part of a stripe.
    panel.Lines(scene.edges, Panel::Part::Visible, shade == Shade::Zebra ? "joint" : "edge");
    panel.Lines(scene.free_edges, Panel::Part::Hidden, "behind");
    panel.Lines(scene.free_edges, Panel::Part::Visible, "free");
    for (const Callout& callout : shots[k].callouts)
      panel.Balloon(callout.number, callout.points, callout.filled ? "filled" : "open");
  }
  page.AddPanels(panels);
  if (scale) page.AddLegend(*scale);
}

}  // namespace occ_spatch
