#pragma once

#include <vector>

#include "occ_spatch/brep/joints.hpp"
#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

/// Patches that hang together by their sides.
struct Shell {
  std::vector<int> patches;
  bool closed = true;
};

/// Groups the patches, and reverses some so that each shell is wound one way, and outwards if it is
/// closed. `sides` is kept up to date.
/// @throws Error for a shell that is one-sided, or closed around no volume.
std::vector<Shell> OrientShells(std::vector<SPatch>& patches, std::vector<Side>& sides);

/// For each piece of the shape that a Converter makes of these patches, its first patch.
std::vector<int> FirstPatchOfEachShell(const std::vector<SPatch>& patches);

}  // namespace occ_spatch
