#pragma once

#include <vector>

#include "occ_spatch/construct.hpp"
#include "occ_spatch/construct/named_mesh.hpp"

namespace occ_spatch {

struct CagePatches {
  std::vector<SPatch> patches;
  std::vector<int> faces;  ///< For each patch, a face of the cage under it.
  std::vector<CageNote> notes;
  bool open = false;  ///< Whether the cage has a border, once it is welded.
};

/// FromCage, for a reader that reports on the file. @throws CageError where a face is at fault.
CagePatches PatchesOfCage(const Cage& cage);

}  // namespace occ_spatch
