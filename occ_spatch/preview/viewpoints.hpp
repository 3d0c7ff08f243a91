#pragma once

// Where the camera stands, and what it frames.

#include <vector>

#include "occ_spatch/preview/raster.hpp"
#include "occ_spatch/preview/view.hpp"

namespace occ_spatch {

/// The axes of a camera that stands over `ground`, whose z is up.
gp_Ax3 CameraAxes(const gp_Ax3& ground, const View& view, double usual_elevation);

struct Viewpoint {
  Camera camera;
  std::vector<int> subjects;  ///< Those that it was chosen to show.
};

/// One to `most` cameras, with z up, that together show as many of the subjects as they can, and
/// close in on them. A subject is some facets of the scene. An angle that `view` sets is kept.
std::vector<Viewpoint> ViewpointsFor(const std::vector<std::vector<Facet>>& subjects,
                                     const Scene& scene, const View& view, int most);

}  // namespace occ_spatch
