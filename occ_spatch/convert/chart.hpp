#pragma once

#include <array>

#include <gp_XY.hxx>
#include <gp_XYZ.hxx>

namespace occ_spatch {

/// A map from the unit square into the domain's plane: X(u, v), the bilinear blend of four
/// homogeneous points. Every face of every form is the S-patch composed with a chart.
struct Chart {
  /// Q₀₀, Q₁₀, Q₀₁, Q₁₁.
  std::array<gp_XYZ, 4> corners;
  /// The chart is projective and makes some hⱼ depend on u alone and some on v alone, which lowers
  /// the degree of the surface.
  bool lowered = false;
  /// (α, β): the net is multiplied by αⁱβʲ, which evens its weights and only reparameterizes it.
  gp_XY stretch{1, 1};

  /// The homogeneous point that the finished surface has at (u, v).
  gp_XYZ Blend(const gp_XY& uv) const {
    const double u = stretch.X() * uv.X();
    const double v = stretch.Y() * uv.Y();
    return (1 - uv.Y()) * ((1 - uv.X()) * corners[0] + u * corners[1]) +
           v * ((1 - uv.X()) * corners[2] + u * corners[3]);
  }

  gp_XY Point(const gp_XY& uv) const {
    const gp_XYZ point = Blend(uv);
    return {point.X() / point.Z(), point.Y() / point.Z()};
  }
};

}  // namespace occ_spatch
