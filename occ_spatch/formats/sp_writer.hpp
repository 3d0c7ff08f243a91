#pragma once

#include <string>
#include <vector>

#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

/// The content of an `.sp` file.
std::string RenderSp(const std::vector<SPatch>& patches);

}  // namespace occ_spatch
