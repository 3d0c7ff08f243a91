#pragma once

// Reports on holes, for a person.

#include <string>
#include <vector>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// Each loop, and of a few, their sides with the continuity that they would get.
std::string ListHoles(const std::vector<Hole>& holes);

/// What a fill did. Every hole that it failed on is listed, and so is every crease of a few.
std::string Summarize(const std::vector<Hole>& holes);

/// On the loops that were capped though they face each other.
std::vector<std::string> NotesOnGuesses(const std::vector<Hole>& holes);

}  // namespace occ_spatch
