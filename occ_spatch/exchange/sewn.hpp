#pragma once

// What the hole filler would make of loose faces, without filling anything.

#include <vector>

#include <TopoDS_Face.hxx>

namespace occ_spatch {

/// A copy with its loose faces sewn, so that its free edges are those of its holes.
TopoDS_Shape SewnCopy(const TopoDS_Shape& shape);

/// For each face, the number of the connected piece that sewing puts it in; below their count.
std::vector<int> SewnPieces(const std::vector<TopoDS_Face>& faces);

}  // namespace occ_spatch
