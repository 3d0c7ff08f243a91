#pragma once

// From a surface to a candidate's faces and rim. Each pcurve is on its edge's own parameter.

#include <functional>

#include "occ_spatch/brep/choose_form.hpp"
#include "occ_spatch/fair/fit.hpp"
#include "occ_spatch/fill/candidate/candidate.hpp"

namespace occ_spatch {

Candidate TrimPlane(const Problem& problem, const Handle(Geom_Surface) & plane);

/// By the parameters that each share of each edge is known to have.
Candidate TrimAlong(const Problem& problem, const Handle(Geom_Surface) & surface,
                    const std::function<gp_XY(const BoundaryEdge&, double)>& place);

/// By projection, starting from where the fit left the samples. The parameters are about in mm.
Candidate TrimFitted(const Problem& problem, const Handle(Geom_Surface) & surface,
                     const SampledRim& rim, const FitReport& fit);

/// Along the sides of the patch. If it has several faces, each side is cut at its middle.
Candidate TrimSPatch(const Problem& problem, const SPatch& patch, const Surfaces& surfaces,
                     const RimLoop& rim, const FitReport& fit);

}  // namespace occ_spatch
