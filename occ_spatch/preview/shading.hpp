#pragma once

// A number for each pixel that shows a face. The other pixels are kUnpainted.

#include "occ_spatch/preview/raster.hpp"

namespace occ_spatch {

/// From 0 to 1, under two lights. The back of a face is darker, so that a hole shows.
Grid<float> Brightness(const Raster& raster);

/// Along `up`, in pixels above the lowest point shown.
Grid<float> Heights(const Raster& raster, const gp_XYZ& up);

// These two evaluate the surfaces themselves, since a mesh would add flaws of its own.

/// From 0 to 1: how bright a row of long lamps is in the surface as a mirror. It depends smoothly
/// on the point and the normal, so its stripes are one order less smooth than the surface.
Grid<float> ZebraStripes(const Raster& raster, const Scene& scene);

/// (κ₁ + κ₂) / 2 in 1/mm, positive where a face bulges to its front.
Grid<float> MeanCurvatures(const Raster& raster, const Scene& scene);

}  // namespace occ_spatch
