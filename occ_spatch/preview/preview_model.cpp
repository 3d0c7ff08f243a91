#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include <BRep_Tool.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/preview/draw_scene.hpp"
#include "occ_spatch/preview/preview.hpp"
#include "occ_spatch/preview/viewpoints.hpp"

namespace occ_spatch {
namespace {

constexpr int kMostViews = 4;
constexpr int kMostCallouts = 99;  // More would hide the model.

/// It stays the same when a face is sewn, copied or placed.
const Geom_Surface* SurfaceIdentity(const TopoDS_Face& face) {
  TopLoc_Location unused;
  return BRep_Tool::Surface(face, unused).get();
}

/// The faces of a scene that fill holes.
struct NewFaces {
  std::vector<bool> is_new;
  /// For each hole with faces of its own: its number, and its facets where it is first placed.
  std::vector<int> numbers;
  std::vector<std::vector<Facet>> facets;
};

NewFaces FindNewFaces(const Scene& scene, const std::vector<Hole>& holes) {
  NewFaces found;
  std::map<const Geom_Surface*, int> owners;
  for (const Hole& hole : holes) {
    const int before = Size(owners);
    for (const TopoDS_Face& face : hole.faces)
      owners.emplace(SurfaceIdentity(face), Size(found.numbers));
    if (Size(owners) > before) found.numbers.push_back(hole.number);
  }
  std::vector<int> owner_of_face;
  for (const TopoDS_Face& face : scene.faces) {
    const auto owner = owners.find(SurfaceIdentity(face));
    found.is_new.push_back(owner != owners.end());
    owner_of_face.push_back(owner == owners.end() ? -1 : std::exchange(owner->second, -1));
  }
  found.facets.resize(found.numbers.size());
  for (const Facet& facet : scene.facets) {
    if (const int owner = owner_of_face[facet.face]; owner >= 0)
      found.facets[owner].push_back(facet);
  }
  return found;
}

double DistanceToLine(const gp_XYZ& point, const Polyline& line) {
  double least = std::numeric_limits<double>::max();
  for (int k = 0; k + 1 < Size(line); ++k) {
    const gp_XYZ chord = line[k + 1] - line[k];
    const gp_XYZ offset = point - line[k];
    const double t = std::clamp(offset * chord / std::max(chord * chord, 1e-300), 0.0, 1.0);
    least = std::min(least, (offset - t * chord).Modulus());
  }
  return least;
}

/// Points along the rim, without the ends of its edges: those of the line through each side.
Polyline OnRim(const Hole& hole, const std::vector<Polyline>& lines) {
  Polyline points;
  for (const HoleSide& side : hole.rim) {
    const Polyline* nearest = nullptr;
    double least = std::numeric_limits<double>::max();
    for (const Polyline& line : lines) {
      const double distance = DistanceToLine(side.place.XYZ(), line);
      if (distance >= least) continue;
      least = distance;
      nearest = &line;
    }
    if (nearest != nullptr) points.insert(points.end(), nearest->begin() + 1, nearest->end() - 1);
  }
  return points;
}

}  // namespace

std::string PreviewModel(const std::string& name, const TopoDS_Shape& shape, const View& view,
                         const std::vector<Hole>& holes) {
  const Scene scene = SceneOf(shape);
  const NewFaces added = FindNewFaces(scene, holes);
  std::vector<Polyline> lines = scene.free_edges;
  if (!added.numbers.empty()) lines.insert(lines.end(), scene.edges.begin(), scene.edges.end());
  std::vector<Callout> callouts;
  for (int k = 0; k < std::min(Size(holes), kMostCallouts); ++k)
    callouts.push_back({holes[k].number, OnRim(holes[k], lines), holes[k].filled});

  std::vector<Shot> shots;
  int out_of_sight = Size(added.numbers);
  for (Viewpoint& viewpoint : ViewpointsFor(added.facets, scene, view, kMostViews)) {
    out_of_sight -= Size(viewpoint.subjects);
    shots.push_back({std::move(viewpoint.camera), {}});
    // A filled hole is numbered in the view that was chosen for it.
    for (const Callout& callout : callouts) {
      const auto is_it = [&](int subject) { return added.numbers[subject] == callout.number; };
      if (!callout.filled ||
          std::any_of(viewpoint.subjects.begin(), viewpoint.subjects.end(), is_it))
        shots.back().callouts.push_back(callout);
    }
  }

  std::string caption = Text(name, ": ", Counted(Size(scene.faces), "face"), ", ",
                             Counted(Size(scene.free_edges), "free edge"));
  if (!added.numbers.empty())
    caption += Text(", ", Counted(Size(added.numbers), "hole"), " filled");
  if (out_of_sight > 0) caption += Text(" (", out_of_sight, " not in view)");
  if (Size(holes) > kMostCallouts)
    caption += Text("; holes after ", kMostCallouts, " are not numbered");
  Page page;
  DrawScene(scene, added.is_new, shots, {0, 0, 1}, view.shade, page);
  page.AddCaptions({caption});
  return page.Svg(name);
}

}  // namespace occ_spatch
