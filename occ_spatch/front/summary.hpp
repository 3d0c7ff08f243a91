#pragma once

// Reports for a person. Each stays a few lines long, however large the model.

#include <string>
#include <vector>

#include "occ_spatch/hole_filler.hpp"
#include "occ_spatch/io.hpp"
#include "occ_spatch/report.hpp"

namespace occ_spatch {

/// With `reasons`, a single patch also tells why earlier forms were passed over.
std::string Summarize(const ConversionReport& report, Unit unit, bool reasons);

/// What a fill did. Every hole that it failed on is listed.
std::string Summarize(const std::vector<Hole>& holes);

/// A line for each.
std::string NoteLines(const std::vector<std::string>& notes);

/// "hole 2: 5 sides, 12.5 mm across, at (x, y, z)"
std::string Introduce(const Hole& hole);

}  // namespace occ_spatch
