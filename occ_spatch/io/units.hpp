#pragma once

#include <array>
#include <string_view>

#include "occ_spatch/io.hpp"

namespace occ_spatch {

struct UnitFacts {
  std::string_view name;
  const char* occt_name;
  double millimetres;
};

/// In the order of the enum.
constexpr std::array<UnitFacts, 4> kUnits{
    {{"mm", "MM", 1}, {"cm", "CM", 10}, {"m", "M", 1000}, {"in", "INCH", 25.4}}};

inline const UnitFacts& FactsOf(Unit unit) { return kUnits.at(static_cast<int>(unit)); }

}  // namespace occ_spatch
