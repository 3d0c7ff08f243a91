#pragma once

// Reports on holes, for a person.

#include <string>
#include <vector>

#include "occ_spatch/front/request.hpp"
#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// Each loop, and of a few, their sides with the continuity that they would get.
std::string ListHoles(const std::vector<Hole>& holes);

/// What a fill did. Every hole that it failed on is listed, and so is every crease of a few.
std::string Summarize(const std::vector<Hole>& holes);

/// On the loops that were capped though they face each other, and on bare curves under G1 or G2.
std::vector<std::string> NotesOnFill(const std::vector<Hole>& holes, const Request& request);

}  // namespace occ_spatch
