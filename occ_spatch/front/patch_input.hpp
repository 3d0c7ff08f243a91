#pragma once

#include <filesystem>
#include <vector>

#include "occ_spatch/formats/patch_model.hpp"

namespace occ_spatch {

/// The patches and the notes of several files, with the numbers as they stand there, but with z up.
/// The first look is the empty one, for all that has no name and no colour.
PatchModel ReadAll(const std::vector<std::filesystem::path>& paths, UpAxis up);

std::vector<SPatch> InMillimetres(std::vector<SPatch> patches, Unit unit);

}  // namespace occ_spatch
