#pragma once

#include <cstdint>

namespace occ_spatch {

// What the library accepts. docs/formats.md states these to users.
constexpr int kMinSides = 3;
constexpr int kMaxSides = 32;
constexpr int kMaxDepth = 40;
constexpr int kMaxControlPoints = 500'000;
constexpr int kMaxValence = 64;
constexpr double kMaxCoordinate = 1e9;
constexpr double kMaxWeight = 1e9;
constexpr std::uintmax_t kMaxFileBytes = std::uintmax_t{1} << 30;
constexpr std::uintmax_t kMaxLineBytes = std::uintmax_t{1} << 20;
constexpr std::uintmax_t kMaxRowBytes = 4096;  // of a row that is continued over several lines

// What OCCT accepts, in every version.
constexpr int kMaxDegree = 25;
constexpr double kConfusion = 1e-7;

/// The highest degree that other kernels accept. SMLib refuses one above 17.
constexpr int kPortableDegree = 16;
/// SMLib refuses a curve or a surface with a weight outside this range.
constexpr double kLeastPortableWeight = 1e-3;
constexpr double kMostPortableWeight = 100;
/// The least length that other kernels resolve. That is 1e-5 mm in Parasolid, and this in CATIA V5.
constexpr double kResolvedLength = 1e-3;

}  // namespace occ_spatch
