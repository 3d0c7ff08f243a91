#pragma once

#include <vector>

#include <Message_ProgressRange.hxx>

#include "occ_spatch/fill/mooring.hpp"
#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// The geometry that closes a hole within the limits.
struct Filling {
  std::vector<Path> sides;
  int degree = 0;
  Surfaces surfaces;
  Mooring mooring;
};

/// Tries degrees from the lowest up. No shape is changed.
/// @throws Error with the cause, the place, the best figures and what to try.
Filling FindFilling(const Path& loop, const FillOptions& options, Plans& plans,
                    const Message_ProgressRange& range);

}  // namespace occ_spatch
