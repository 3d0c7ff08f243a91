#pragma once

#include <vector>

#include <TopoDS_Face.hxx>

#include "occ_spatch/fill/history.hpp"

namespace occ_spatch {

/// Sews the open pieces if there is a loose face among them, and then turns faces so that each
/// piece is wound one way. Every face keeps its position in the list. Returns the piece of each.
/// @throws Error if a piece is one-sided.
std::vector<int> SewAndOrient(std::vector<TopoDS_Face>& faces, History& history);

}  // namespace occ_spatch
