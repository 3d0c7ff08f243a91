#pragma once

#include "occ_spatch/topology/lip_matches.hpp"
#include "occ_spatch/topology/overlaps.hpp"

namespace occ_spatch {

/// Joins the free lips that follow each other within the step. Where more than two do, it pairs
/// them so that bodies close. Faces that lie on each other are never joined.
/// @return The number of places where more than two faces met.
int PairLips(SewingPlan& plan, const SewingStep& step, Overlaps& overlaps);

}  // namespace occ_spatch
