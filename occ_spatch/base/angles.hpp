#pragma once

#include <cmath>

namespace occ_spatch {

constexpr double kPi = 3.14159265358979323846;

constexpr double Degrees(double radians) { return radians * 180 / kPi; }
constexpr double Radians(double degrees) { return degrees * kPi / 180; }

/// Maps even steps on [0, 1] half-way to Chebyshev's, since a fit strays most near its ends.
inline double CrowdedAtEnds(double t) { return (t + (1 - std::cos(kPi * t)) / 2) / 2; }

}  // namespace occ_spatch
