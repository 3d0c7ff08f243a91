#include <algorithm>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/preview/draw_scene.hpp"
#include "occ_spatch/preview/preview.hpp"
#include "occ_spatch/preview/viewpoints.hpp"

namespace occ_spatch {
namespace {

constexpr int kFaceViews = 4;
constexpr int kFacesInView = 40;  // In one view; more would hide the model.

Callout CalloutFor(int face, const std::vector<Facet>& facets) {
  Callout callout{face + 1, {}, true};
  for (const auto& [corners, unused] : facets)
    callout.points.push_back((corners[0].point + corners[1].point + corners[2].point) / 3);
  return callout;
}

}  // namespace

std::string PreviewFaces(const std::string& name, const TopoDS_Shape& shape, const View& view) {
  const Scene scene = SceneOf(shape);
  std::vector<std::vector<Facet>> facets(scene.faces.size());
  std::vector<double> areas(scene.faces.size());
  for (const Facet& facet : scene.facets) {
    facets[facet.face].push_back(facet);
    areas[facet.face] += facet.Area().Modulus();
  }
  std::vector<Shot> shots;
  int numbered = 0;
  for (Viewpoint& viewpoint : ViewpointsFor(facets, scene, view, kFaceViews)) {
    std::vector<int>& faces = viewpoint.subjects;
    std::stable_sort(faces.begin(), faces.end(), [&](int a, int b) { return areas[a] > areas[b]; });
    faces.resize(std::min(Size(faces), kFacesInView));
    numbered += Size(faces);
    shots.push_back({std::move(viewpoint.camera), {}});
    for (const int face : faces) shots.back().callouts.push_back(CalloutFor(face, facets[face]));
  }
  std::string caption = Text(name, ": ", Counted(Size(scene.faces), "face"));
  if (numbered < Size(scene.faces))
    caption += Text(", of which ", Size(scene.faces) - numbered, " are small or out of view");
  Page page;
  DrawScene(scene, std::vector<bool>(scene.faces.size()), shots, {0, 0, 1}, view.shade, page);
  page.AddCaptions({caption});
  return page.Svg(name);
}

}  // namespace occ_spatch
