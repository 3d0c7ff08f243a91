#pragma once

#include <vector>

#include <TopoDS_Face.hxx>

#include "occ_spatch/fill/history.hpp"

namespace occ_spatch {

/// Sews the open pieces if they lack topology: if there is a loose face among several, or two free
/// edges coincide. Then gives holes that touch one vertex there, and winds each piece one way.
/// Every face keeps its position in the list. Returns the piece of each.
/// @throws Error if a piece is one-sided, or if it is unclear which faces belong together.
std::vector<int> SewAndOrient(std::vector<TopoDS_Face>& faces, History& history);

}  // namespace occ_spatch
