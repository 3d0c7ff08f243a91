#pragma once

// Solids of the pieces that are closed.

#include <vector>

#include <TopoDS_Face.hxx>

namespace occ_spatch {

/// Makes solids of closed pieces, with their normals outwards, and adds them to the model's
/// `solids`. A new solid takes whatever lies wholly inside its material as a void. A piece
/// that encloses nothing stays a shell.
std::vector<TopoDS_Shape> AddSolids(const std::vector<TopoDS_Shape>& solids,
                                    const std::vector<std::vector<TopoDS_Face>>& pieces);

}  // namespace occ_spatch
