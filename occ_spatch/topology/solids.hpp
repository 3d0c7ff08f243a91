#pragma once

// Solids of the pieces that are closed.

#include <vector>

#include <TopoDS_Face.hxx>

namespace occ_spatch {

/// Faces that are wound one way and have no free edge, and what their file said of them.
struct ClosedPiece {
  std::vector<TopoDS_Face> faces;
  int declared = -1;      ///< The solid that they came in, if any.
  bool as_given = false;  ///< No face had to be turned.
};

/// Makes a solid of each piece, with its normals outwards. A piece that lies wholly in the material
/// of another is its void, unless the file tells them apart: as two solids, or by the normals of
/// both pointing outwards. A piece that encloses nothing stays a shell.
/// @param guessed_voids Gains those of which the file said nothing.
std::vector<TopoDS_Shape> MakeSolids(const std::vector<ClosedPiece>& pieces, int& guessed_voids);

/// Whether a solid has faces, and they meet in pairs at every edge.
bool IsWatertight(const TopoDS_Shape& solid);

}  // namespace occ_spatch
