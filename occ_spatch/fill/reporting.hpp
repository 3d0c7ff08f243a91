#pragma once

// From tasks to the report on their holes, with the numbers and the places of the document.

#include "occ_spatch/fill/task.hpp"

namespace occ_spatch {

/// Enters all that is known of a task so far in the holes of its loops, but for their faces.
void Report(const Task& task, std::vector<Hole>& holes);

/// @throws Error for the first hole that has a problem.
void ThrowIfFailed(const std::vector<Hole>& holes);

}  // namespace occ_spatch
