#pragma once

#include <string>
#include <vector>

#include <Interface_Graph.hxx>

#include "occ_spatch/exchange/step_source.hpp"

namespace occ_spatch {

/// Names what a STEP file holds that does not get into the document.
/// @param has_part_files Its references to documents are to the files of its parts, which are read.
std::vector<std::string> DroppedFromStep(const StepSource& source, const StepData_StepModel& model,
                                         const Interface_Graph& graph, bool has_part_files);

}  // namespace occ_spatch
