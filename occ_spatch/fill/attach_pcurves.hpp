#pragma once

// Step 5, attach: the edges' pcurves on the new surfaces, each on its edge's own parameter.

#include <gp_Pln.hxx>

#include "occ_spatch/fair/fit.hpp"
#include "occ_spatch/fill/filling.hpp"
#include "occ_spatch/fill/loop.hpp"

namespace occ_spatch {

using Trims = std::vector<std::vector<EdgeTrim>>;

Trims TrimsOnPlane(const Outline& outline, const Handle(Geom_Surface) & plane);

/// By projection, starting from where the fit left the samples. The parameters are about in mm.
Trims TrimsOnSurface(const Outline& outline, const Geom_Surface& surface, const SampledRim& rim,
                     const FitReport& fit, const FillOptions& options);

/// Along the sides of the patch. If it has several faces, each side is cut at its middle.
Trims TrimsOnSPatch(const Loop& loop, const SPatch& patch, const Layout& layout, const RimLoop& rim,
                    const FitReport& fit, const FillOptions& options);

}  // namespace occ_spatch
