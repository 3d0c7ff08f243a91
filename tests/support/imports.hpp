#pragma once

// Models as exchange files bring them: loose faces, and cracks between them.

#include <vector>

#include <TopoDS_Shape.hxx>
#include <gp_Vec.hxx>

namespace occ_spatch::test {

/// A copy of each face that shares nothing with the others. Every third is turned over.
std::vector<TopoDS_Shape> LooseFaces(const TopoDS_Shape& shape);

/// A copy with its geometry moved.
TopoDS_Shape Shifted(const TopoDS_Shape& shape, const gp_Vec& way);

/// Each face moved in a random direction by up to `reach`, in a random order.
std::vector<TopoDS_Shape> Shaken(std::vector<TopoDS_Shape> faces, double reach, unsigned seed);

/// A seeded plate of about 130 mm with round corners, a boss, a blind bore and a through bore, in
/// general position.
TopoDS_Shape SeededPart(unsigned seed);

/// A closed body of about this many faces: a block whose top is a grid of twisted patches.
std::vector<TopoDS_Shape> TiledBlock(int faces);

}  // namespace occ_spatch::test
