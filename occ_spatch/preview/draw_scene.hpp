#pragma once

#include <string>
#include <vector>

#include "occ_spatch/preview/page.hpp"
#include "occ_spatch/preview/view.hpp"

namespace occ_spatch {

/// A number to show at one of some points.
struct Callout {
  int number = 0;
  Polyline points;
  bool filled = false;
};

/// What one panel shows of a scene.
struct Shot {
  Camera camera;
  std::vector<Callout> callouts;
};

/// Adds the panels to the page, two in a row, and their legend if the shade has one.
/// @param is_new For each face of the scene, whether to set it off.
void DrawScene(const Scene& scene, const std::vector<bool>& is_new, const std::vector<Shot>& shots,
               const gp_XYZ& up, Shade shade, Page& page);

}  // namespace occ_spatch
