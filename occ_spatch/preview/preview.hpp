#pragma once

// SVG pictures of patches and models, made without a display.

#include <string>
#include <vector>

#include <TopoDS_Shape.hxx>

#include "occ_spatch/hole_filler.hpp"
#include "occ_spatch/preview/view.hpp"
#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

/// The four views of Figure 1 in Salvi's paper, or one view if it is not shaded plainly. `shape` is
/// the patch converted; its normal is up.
std::string PreviewPatch(const SPatch& patch, const TopoDS_Shape& shape, const View& view);

/// The shaded shape with z up, and the numbers of its holes. Free edges are red. The faces of
/// filled holes are set off, and get as many close views as they need, up to four.
std::string PreviewModel(const std::string& name, const TopoDS_Shape& shape, const View& view,
                         const std::vector<Hole>& holes = {});

/// The shape with the numbers of its faces, in as many views as they need, up to four.
std::string PreviewFaces(const std::string& name, const TopoDS_Shape& shape, const View& view);

}  // namespace occ_spatch
