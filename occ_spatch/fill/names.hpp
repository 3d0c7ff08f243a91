#pragma once

// The words for the filler's enums, in options and in reports. They stand in the enums' order.

#include <array>
#include <string_view>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

constexpr std::array<std::string_view, 13> kFillSurfaceNames{
    "none",  "plane",     "spatch",     "bspline",   "cylinder", "cone",   "sphere",
    "torus", "extrusion", "revolution", "neighbour", "grown",    "several"};
constexpr std::array<std::string_view, 2> kSurfaceChoiceNames{"auto", "fitted"};
constexpr std::array<std::string_view, 5> kContinuityNames{"g0", "g1", "g2", "auto", "smooth"};
constexpr std::array<std::string_view, 12> kHoleCauseNames{"none",
                                                           "neighbours_disagree",
                                                           "neighbours_apart",
                                                           "curvatures_clash",
                                                           "out_of_reach",
                                                           "folds",
                                                           "collides",
                                                           "bad_outline",
                                                           "no_sound_form",
                                                           "internal",
                                                           "crack",
                                                           "guides_disagree"};

/// Whether Hole::axis tells anything.
inline bool HasAxis(FillSurface value) {
  return value >= FillSurface::Cylinder && value <= FillSurface::Revolution;
}

inline std::string_view NameOf(Continuity value) {
  return kContinuityNames.at(static_cast<int>(value));
}
inline std::string_view NameOf(FillSurface value) {
  return kFillSurfaceNames.at(static_cast<int>(value));
}
inline std::string_view NameOf(HoleCause value) {
  return kHoleCauseNames.at(static_cast<int>(value));
}

}  // namespace occ_spatch
