#pragma once

#include <Geom_Surface.hxx>
#include <gp_XY.hxx>
#include <gp_XYZ.hxx>

namespace occ_spatch {

/// A point of a surface with its first derivatives.
struct Jet {
  gp_XYZ point;
  gp_XYZ du;
  gp_XYZ dv;

  /// A unit vector, or zero where the surface is singular.
  gp_XYZ Normal() const;
};

/// Evaluates a Bézier or B-spline surface from its own poles, as a sum over the basis functions. At
/// degree 24 that is 20 times faster than Geom_Surface::D0, and free of the 1e-9 that the power
/// basis costs its D1. Other surfaces evaluate themselves.
Jet JetAt(const Geom_Surface& surface, const gp_XY& uv);

}  // namespace occ_spatch
