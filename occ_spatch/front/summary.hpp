#pragma once

// Reports for a person. Each stays a few lines long, however large the model.

#include <string>
#include <vector>

#include "occ_spatch/io.hpp"
#include "occ_spatch/report.hpp"

namespace occ_spatch {

/// In the unit, with its name.
std::string Length(double millimetres, Unit unit);

/// With `reasons`, a single patch also tells why earlier forms were passed over.
std::string Summarize(const ConversionReport& report, Unit unit, bool reasons);

/// Each as a line that starts with "note: ".
std::string NoteLines(const std::vector<std::string>& notes);

}  // namespace occ_spatch
