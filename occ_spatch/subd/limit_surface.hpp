#pragma once

#include <vector>

#include "occ_spatch/subd/limit_shells.hpp"

namespace occ_spatch {

struct LimitSurface {
  std::vector<LimitPiece> pieces;
  SubdivisionReport report;
  std::vector<CageNote> notes;
};

/// @throws Error if one is out of range.
void CheckOptions(const SubdivisionOptions& options);

/// The work of a Subdivider, for a reader that reports on the file. `objects` is as for Weld.
/// @throws CageError or TagError where a face or a tag is at fault; Cancelled.
LimitSurface LimitOf(const SubdivisionCage& cage, const std::vector<int>& objects,
                     const SubdivisionOptions& options, const Message_ProgressRange& range);

}  // namespace occ_spatch
