#pragma once

// Reports on holes, for a person.

#include <string>
#include <vector>

#include "occ_spatch/front/request.hpp"
#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// Each loop, and of a few, their sides with the continuity that they would get.
std::string ListHoles(const std::vector<Hole>& holes);

/// How many cracks there are, and how wide and where the widest is.
std::string DescribeCracks(const Healing& healing);

/// A line for each hole that failed; but of many with one cause, the first few and the numbers of
/// the rest.
std::vector<std::string> Failures(const std::vector<Hole>& holes);

/// The solids of a result, but for those that are not valid.
int CountValidSolids(const TopoDS_Shape& shape, const Healing& healing);

/// What a fill did: its cracks, its failures, and of a few holes every side.
std::string Summarize(const std::vector<Hole>& holes, const Healing& healing);

/// On the loops that were capped though they face each other, and on bare curves under G1 or G2.
std::vector<std::string> NotesOnFill(const std::vector<Hole>& holes, const Request& request);

}  // namespace occ_spatch
