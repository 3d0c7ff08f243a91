#pragma once

// The curves along which two surfaces meet, followed from a point on both.

#include <optional>
#include <vector>

#include "occ_spatch/fill/network/carrier.hpp"

namespace occ_spatch {

/// The ball in which faces may meet, and how closely.
struct Scope {
  bool Holds(const gp_XYZ& point) const { return (point - centre).Modulus() <= reach; }

  gp_XYZ centre;
  double reach = 0;
  double tolerance = 0;
};

/// A curve, as far as it was followed one way.
struct Track {
  /// The parameter at which it passes a point.
  std::optional<double> Passing(const gp_XYZ& point, double tolerance) const;
  /// From its start, along the chords.
  double LengthTo(double parameter) const;
  /// The unit direction in which it starts.
  gp_XYZ Heading() const;

  Handle(Geom_Curve) curve;
  std::vector<double> parameters;  ///< At least two; they rise or fall.
  std::vector<gp_XYZ> points;
};

/// Both ways from a point. The curves that are known come first, then parameter lines, along which
/// tangent faces meet, and last the intersection: as a line or a conic if it is one.
/// @param b Null to follow the known curves on `a` alone.
/// @param goals Points at which the surfaces may become tangent, and the intersection ends.
std::vector<Track> TracksFrom(const gp_XYZ& point, const Carrier& a, const Carrier* b,
                              const std::vector<Handle(Geom_Curve)>& known,
                              const std::vector<gp_XYZ>& goals, const Scope& scope);

/// The pairs of parameters at which two tracks cross at an angle.
std::vector<std::array<double, 2>> Crossings(const Track& a, const Track& b, double tolerance);

}  // namespace occ_spatch
