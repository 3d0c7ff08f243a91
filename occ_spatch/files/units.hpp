#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <string_view>

#include "occ_spatch/io.hpp"

namespace occ_spatch {

struct UnitFacts {
  std::string_view name;
  const char* occt_name;
  double millimetres;
  int iges_flag;
};

/// In the order of the enum.
constexpr std::array<UnitFacts, 10> kUnitFacts{{{"mm", "MM", 1, 2},
                                                {"cm", "CM", 10, 10},
                                                {"m", "M", 1000, 6},
                                                {"in", "INCH", 25.4, 1},
                                                {"ft", "FT", 304.8, 4},
                                                {"mi", "MI", 1609344, 5},
                                                {"km", "KM", 1e6, 7},
                                                {"mil", "MIL", 0.0254, 8},
                                                {"um", "UM", 1e-3, 9},
                                                {"uin", "UIN", 2.54e-5, 11}}};

inline const UnitFacts& FactsOf(Unit unit) { return kUnitFacts.at(static_cast<int>(unit)); }

/// The unit of this size, if there is one.
inline std::optional<Unit> UnitOfSize(double millimetres) {
  for (std::size_t k = 0; k < kUnitFacts.size(); ++k) {
    if (std::abs(millimetres / kUnitFacts[k].millimetres - 1) < 1e-6) return static_cast<Unit>(k);
  }
  return std::nullopt;
}

}  // namespace occ_spatch
