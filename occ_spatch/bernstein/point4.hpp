#pragma once

#include <array>

namespace occ_spatch {

/// A homogeneous point (wx, wy, wz, w).
using Point4 = std::array<double, 4>;

/// sum += factor · point
inline void AddScaled(Point4& sum, double factor, const Point4& point) {
  for (int c = 0; c < 4; ++c) sum[c] += factor * point[c];
}

inline Point4 Scaled(double factor, const Point4& point) {
  return {factor * point[0], factor * point[1], factor * point[2], factor * point[3]};
}

inline Point4 Lerp(const Point4& a, const Point4& b, double t) {
  Point4 result = Scaled(1 - t, a);
  AddScaled(result, t, b);
  return result;
}

}  // namespace occ_spatch
