#pragma once

#include <filesystem>
#include <vector>

#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// The patches and the notes of several files, with the numbers as they stand there.
PatchFile ReadAll(const std::vector<std::filesystem::path>& paths);

std::vector<SPatch> InMillimetres(std::vector<SPatch> patches, Unit unit);

}  // namespace occ_spatch
