#pragma once

#include <vector>

#include "occ_spatch/construct.hpp"

namespace occ_spatch {

struct CagePatches {
  std::vector<SPatch> patches;
  std::vector<int> idle_faces;  ///< One face of each piece that gave no patch.
};

/// FromCage, for a reader that reports on the file. @throws CageError where a face is at fault.
CagePatches PatchesOfCage(const Cage& cage);

}  // namespace occ_spatch
