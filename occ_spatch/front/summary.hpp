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

/// One line for all patches that other kernels may refuse; empty if there is none.
std::string WarningLine(const std::vector<PatchReport>& patches, const std::string& cure);

}  // namespace occ_spatch
