#include "occ_spatch/preview/viewpoints.hpp"

#include <algorithm>
#include <cmath>

#include <Bnd_Box.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"

namespace occ_spatch {
namespace {

constexpr double kUsualAzimuth = -55;

/// The usual direction comes first, and wins a tie.
std::vector<gp_Ax3> CandidateAxes(const View& view) {
  std::vector<gp_Ax3> candidates;
  for (const double elevation : {30, 55, 80, 5, -30, -55, -80}) {
    for (int k = 0; k < (view.azimuth ? 1 : 8); ++k) {
      const View candidate{view.azimuth.value_or(kUsualAzimuth + 45 * k), view.elevation};
      candidates.push_back(CameraAxes(gp_Ax3(), candidate, elevation));
    }
    if (view.elevation) break;
  }
  return candidates;
}

/// The share of the subject's area that a raster shows, foreshortened. Its back counts for less.
double Exposure(const std::vector<Facet>& subject, const Raster& raster) {
  double all = 0;
  double seen = 0;
  for (const Facet& facet : subject) {
    const auto& [a, b, c] = facet.corners;
    const gp_XYZ area = raster.Turn(facet.Area());
    all += area.Modulus();
    if (raster.Shows(raster.Project((a.point + b.point + c.point) / 3)))
      seen += area.Z() > 0 ? area.Z() : -0.2 * area.Z();
  }
  return all > 0 ? seen / all : 0;
}

Bnd_Box BoxAround(const Polyline& points) {
  Bnd_Box box;
  for (const gp_XYZ& point : points) box.Add(gp_Pnt(point));
  return box;
}

/// The points with a margin of their surroundings, as far as the model has any.
Polyline CloseUp(const Polyline& points, const Polyline& model) {
  constexpr double kMostZoom = 40;  // The mesh is made for the whole model.
  Bnd_Box box = BoxAround(points);
  box.Enlarge(std::max(0.35 * std::sqrt(box.SquareExtent()),
                       std::sqrt(BoxAround(model).SquareExtent()) / (2 * kMostZoom)));
  const gp_XYZ low = box.CornerMin().XYZ();
  const gp_XYZ high = box.CornerMax().XYZ();
  Polyline extent = model;
  for (gp_XYZ& point : extent) {
    for (int c = 1; c <= 3; ++c)
      point.SetCoord(c, std::clamp(point.Coord(c), low.Coord(c), high.Coord(c)));
  }
  return extent;
}

}  // namespace

gp_Ax3 CameraAxes(const gp_Ax3& ground, const View& view, double usual_elevation) {
  const double a = Radians(view.azimuth.value_or(kUsualAzimuth));
  const double e = Radians(view.elevation.value_or(usual_elevation));
  const gp_XYZ x = ground.XDirection().XYZ();
  const gp_XYZ y = ground.YDirection().XYZ();
  const gp_XYZ eye =
      std::cos(e) * (std::cos(a) * x + std::sin(a) * y) + std::sin(e) * ground.Direction().XYZ();
  return {gp_Pnt(), gp_Dir(eye), gp_Dir(std::cos(a) * y - std::sin(a) * x)};
}

std::vector<Viewpoint> ViewpointsFor(const std::vector<std::vector<Facet>>& subjects,
                                     const Scene& scene, const View& view, int most) {
  const Polyline model = PointsOf(scene.facets, scene.free_edges);
  const std::vector<gp_Ax3> candidates = CandidateAxes(view);
  const int count = Size(subjects);
  if (count == 0) return {{{candidates.front(), model}, {}}};

  Polyline all_subjects;
  for (const std::vector<Facet>& subject : subjects) {
    for (const gp_XYZ& point : PointsOf(subject)) all_subjects.push_back(point);
  }
  Grid<double> exposures(Size(candidates), count);
  std::vector<double> best(count);
  for (int c = 0; c < Size(candidates); ++c) {
    const Raster raster(256, 256, {candidates[c], all_subjects}, scene.facets);
    for (int s = 0; s < count; ++s) {
      exposures(c, s) = Exposure(subjects[s], raster);
      best[s] = std::max(best[s], exposures(c, s));
    }
  }

  // Greedily. A camera shows a subject if it sees a third as much of it as any does.
  std::vector<Viewpoint> chosen;
  std::vector<bool> shown(count);
  while (Size(chosen) < most) {
    Viewpoint next;
    double top_score = 0;
    for (int c = 0; c < Size(candidates); ++c) {
      Viewpoint viewpoint{{candidates[c], {}}, {}};
      double score = 0;
      for (int s = 0; s < count; ++s) {
        if (shown[s] || best[s] < 0.02 || exposures(c, s) < best[s] / 3) continue;
        viewpoint.subjects.push_back(s);
        score += 1 + exposures(c, s) / best[s];
      }
      // Seen nearly square on is as good as square on, and tells more of the model.
      if (score <= 1.1 * top_score) continue;
      top_score = score;
      next = viewpoint;
    }
    if (next.subjects.empty()) break;
    Polyline points;
    for (const int s : next.subjects) {
      shown[s] = true;
      for (const gp_XYZ& point : PointsOf(subjects[s])) points.push_back(point);
    }
    next.camera.extent = CloseUp(points, model);
    chosen.push_back(next);
  }
  if (chosen.empty()) chosen.push_back({{candidates.front(), model}, {}});
  return chosen;
}

}  // namespace occ_spatch
