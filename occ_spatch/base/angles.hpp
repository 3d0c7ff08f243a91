#pragma once

namespace occ_spatch {

constexpr double kPi = 3.14159265358979323846;

constexpr double Degrees(double radians) { return radians * 180 / kPi; }
constexpr double Radians(double degrees) { return degrees * kPi / 180; }

}  // namespace occ_spatch
