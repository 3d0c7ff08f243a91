#pragma once

#include <filesystem>
#include <vector>

#include "occ_spatch/formats/obj_looks.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// Patches with the names and colours of the bodies that they are for.
struct PatchModel {
  PatchFile file;
  std::vector<BodyLook> looks;
  std::vector<int> look_of_patch;
};

/// ReadSPatches, which also reads the materials of an `.obj` file. Other files have one empty look.
PatchModel ReadPatchModel(const std::filesystem::path& path);

}  // namespace occ_spatch
