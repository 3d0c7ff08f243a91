#pragma once

// Cages for subdivision.

#include <string>

#include "occ_spatch/subdivision.hpp"

namespace occ_spatch::test {

/// 20 mm wide, about the origin. Vertex 4x + 2y + z is at the corner (x, y, z) of the unit cube.
Cage BoxCage();

/// The box with the four edges of its top tagged.
SubdivisionCage CreasedBox(double sharpness);

/// A box with an open square pipe on three of its sides.
Cage ThreePipes();

/// A noisy saddle, 60 mm across, of `valence` blocks of 2×2 quads around vertex 0: all round it, or
/// with that vertex on the border. The outer corners of the blocks are sharp.
SubdivisionCage StarCage(int valence, bool on_border, unsigned seed);

/// Tags the two edges from the middle of a StarCage outwards, before the block of this number.
void CreaseSpoke(SubdivisionCage& star, int spoke, double sharpness = kSharp);

/// A torus of about this many quads, with a stub on some that are spread over it. Each stub has
/// eight stars.
Cage StuddedTorus(int quads, int stubs);

/// With its tags, as OpenSubdiv writes them.
std::string TaggedObjText(const SubdivisionCage& cage);

}  // namespace occ_spatch::test
