#pragma once

// What the options of a fill ask for, and how a refusal is put.

#include <string>
#include <vector>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// Throws unless the options are in range.
void CheckOptions(const FillOptions& options);

/// For each hole, whether FillOptions::holes asks for it. @throws Error for a number that none has.
std::vector<bool> Wanted(const std::vector<Hole>& holes, const std::vector<int>& numbers);

/// "hole 2 at (x, y, z) cannot be filled: …"
std::string ProblemOf(const Hole& hole);

}  // namespace occ_spatch
