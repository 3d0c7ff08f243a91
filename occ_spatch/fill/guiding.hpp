#pragma once

// Which hole each point and each guide belongs to.

#include <vector>

#include "occ_spatch/fill/holes/strays.hpp"
#include "occ_spatch/fill/task.hpp"

namespace occ_spatch {

/// Gives each point and each curve of the options to the nearest task that is wanted.
/// @throws Error if there is none.
void AssignGuides(const FillOptions& options, std::vector<Task>& tasks);

/// Gives a task the loose curves of its part that run across its hole.
void ClaimGuides(Strays& strays, Task& task);

}  // namespace occ_spatch
