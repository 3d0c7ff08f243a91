#pragma once

// SVG pictures of converted geometry, made without a display.

#include <optional>
#include <string>

#include <TopoDS_Shape.hxx>

#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

/// Where the viewer stands, in degrees: around the up axis from x, and above the horizon.
struct View {
  double azimuth = -55;
  std::optional<double> elevation;  ///< By default 50 for a patch and 30 for a model.
};

/// The four views of Figure 1 in Salvi's paper. `shape` is the patch converted; its normal is up.
std::string PreviewPatch(const SPatch& patch, const TopoDS_Shape& shape, const View& view);

/// The shaded shape with its edges and contour lines; free edges are red. z is up.
std::string PreviewModel(const std::string& name, const TopoDS_Shape& shape, const View& view);

}  // namespace occ_spatch
