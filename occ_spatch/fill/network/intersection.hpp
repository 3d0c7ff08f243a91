#pragma once

#include "occ_spatch/fill/network/track.hpp"

namespace occ_spatch {

/// The whole curves through a point in which two surfaces meet, if they have a closed form.
std::vector<Handle(Geom_Curve)> LinesAndConics(const gp_XYZ& point, const Carrier& a,
                                               const Carrier& b, double tolerance);

/// The curve along which any two surfaces cross at a point, or null if they are tangent there. It
/// is a spline from that point on, along `way` times the cross product of the normals, to the end
/// of the scope or of a surface, or to a goal.
Handle(Geom_Curve) Intersection(const gp_XYZ& point, const Carrier& a, const Carrier& b, int way,
                                const std::vector<gp_XYZ>& goals, const Scope& scope);

}  // namespace occ_spatch
