#pragma once

#include <functional>

#include "occ_spatch/fill/candidate/candidate.hpp"

namespace occ_spatch {

/// Interpolates uv(share) to about `target`, on the edge's own parameter, and in a part of its own
/// between any two kinks of the edge's curve.
Handle(Geom2d_Curve) FitPcurve(const Problem& problem, const RimPiece& piece,
                               const std::function<gp_XY(double)>& uv, double target);

}  // namespace occ_spatch
