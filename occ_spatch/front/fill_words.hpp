#pragma once

// The values of the fill's options that are more than a number. Nothing, if a word is not one.

#include <optional>
#include <string_view>

#include "occ_spatch/front/edge_choice.hpp"
#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// "2:3=g0"
std::optional<SideContinuity> ParseSide(std::string_view word);

/// "7", "7:2" or "7:2=g1". Without a face, an edge can only be met in position.
std::optional<EdgeChoice> ParseEdge(std::string_view word);

/// "1,2"
std::optional<std::array<int, 2>> ParseJoin(std::string_view word);

/// "0,-1.5,53"
std::optional<gp_Pnt> ParsePoint(std::string_view word);

}  // namespace occ_spatch
