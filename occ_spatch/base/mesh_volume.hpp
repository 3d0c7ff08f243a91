#pragma once

#include <cmath>

#include <gp_XYZ.hxx>

namespace occ_spatch {

/// The signed volume of a closed mesh, as a sum of cones from one apex to its facets. It is for
/// what has no OCCT faces yet; BRepGProp measures those.
struct MeshVolume {
  /// Adds the cone of volume place · (a × b) / 6. For a quad, `place` leads from the apex to the
  /// mean of its corners, and the others are its diagonals.
  void Add(const gp_XYZ& place, const gp_XYZ& a, const gp_XYZ& b) {
    volume += place.DotCross(a, b) / 6;
    magnitude += std::sqrt(place.SquareModulus() * a.SquareModulus() * b.SquareModulus()) / 6;
  }

  double volume = 0;     ///< Positive if the facets face outwards.
  double magnitude = 0;  ///< Of the terms, which bounds the rounding.
};

}  // namespace occ_spatch
