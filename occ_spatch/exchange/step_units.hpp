#pragma once

// Writers spell a unit in many ways. OCCT knows one, and reads some of the others as millimetres.

#include <map>
#include <string>

#include "occ_spatch/exchange/step_text.hpp"

namespace occ_spatch {

/// The edits that put a file's units into that spelling: the records in order and complete, no
/// prefix as `$`, dimensions that are stated, and factors that lead straight to an SI unit.
/// Entities that this needs follow on the same line. What cannot be understood stays as it is.
StepEdits RespellUnits(const std::map<int, StepStatement>& entities);

}  // namespace occ_spatch
