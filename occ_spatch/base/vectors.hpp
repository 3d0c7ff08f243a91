#pragma once

#include <cmath>

#include <gp_XYZ.hxx>

namespace occ_spatch {

/// Of length 1; but zero stays zero, where OCCT would throw.
inline gp_XYZ Normalized(const gp_XYZ& vector) {
  const double length = vector.Modulus();
  return length > 0 ? vector / length : vector;
}

/// The unit vector square to a unit `axis` that is nearest to `vector`; any, if all are as near.
inline gp_XYZ SquareTo(const gp_XYZ& vector, const gp_XYZ& axis) {
  const gp_XYZ rest = vector - (vector * axis) * axis;
  if (rest.SquareModulus() > 1e-18 * vector.SquareModulus()) return Normalized(rest);
  return Normalized(axis ^ (std::abs(axis.X()) < 0.7 ? gp_XYZ(1, 0, 0) : gp_XYZ(0, 1, 0)));
}

/// The signed angle in radians from one vector to another, as seen against a unit `axis`.
inline double AngleAbout(const gp_XYZ& from, const gp_XYZ& to, const gp_XYZ& axis) {
  return std::atan2((from ^ to) * axis, from * to - (from * axis) * (to * axis));
}

}  // namespace occ_spatch
