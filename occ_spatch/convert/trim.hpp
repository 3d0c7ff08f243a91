#pragma once

#include <gp_XY.hxx>

#include "occ_spatch/bernstein/bezier.hpp"

namespace occ_spatch {

/// One piece of the loop around a face, in the parameter square.
///
/// A straight line of the domain, at constant speed, has on our charts a u and a v that are each a
/// ratio of linear functions of t: u(t) = ((1−t)·u₀ + tρ·u₁) / ((1−t) + tρ).
struct Trim {
  enum class Kind {
    Side,      ///< A part of the S-patch's boundary.
    SpokeIn,   ///< From the middle of a side to the centre, between two kites.
    SpokeOut,  ///< The same, the other way.
    Pole,      ///< Collapsed into the corner at which side `side` starts.
  };

  Kind kind = Kind::Side;
  int side = 0;     ///< For face 0 of the layout; face k has side + k.
  double from = 0;  ///< The side's own parameter at t = 0.
  double to = 1;    ///< And at t = 1.
  gp_XY start;
  gp_XY end;
  gp_XY ratio{1, 1};  ///< ρ for u and for v.

  gp_XY At(double t) const;

  /// The same at the side's own parameter.
  gp_XY AtSide(double s) const { return At((s - from) / (to - from)); }

  /// The part between two of the side's parameters; backwards if the first is the greater.
  Trim Part(double first, double last) const;

  /// The exact curve, in the plane z = 0: a line, or else a rational quadratic.
  BezierCurve Curve() const;
};

}  // namespace occ_spatch
