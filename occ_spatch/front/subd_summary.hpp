#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "occ_spatch/exchange/bodies.hpp"
#include "occ_spatch/subdivision.hpp"

namespace occ_spatch {

std::string Summarize(const SubdivisionReport& report, Unit unit);

/// A line with the first few names; nothing if the bodies have no looks.
std::string ListBodies(const BodyModel& model);

/// A line that points to `subd`, if a cage is among the inputs.
std::string HintOnCages(const std::vector<std::filesystem::path>& inputs);

}  // namespace occ_spatch
