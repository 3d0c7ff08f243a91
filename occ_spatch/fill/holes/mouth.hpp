#pragma once

// A loop as one end of a tube, for the question whether a wall between two loops is missing.

#include "occ_spatch/fill/holes/posture.hpp"

namespace occ_spatch {

struct Mouth {
  explicit Mouth(const Loop& loop);

  gp_XYZ centre;
  gp_XYZ axis;  ///< The loop runs counter-clockwise about it.
  double radius;
  int piece;
  NeighbourSide neighbours;
  gp_XYZ heading;  ///< The mean direction in which the neighbours would go on beyond the rim.
  gp_XYZ normal;   ///< Their mean normal.
};

/// About parallel, alike in size and one over the other, with no wall that already joins them.
bool FaceEachOther(const Mouth& a, const Mouth& b);

/// Whether the two loops run as the rims of one face do: against each other.
bool RunAsOneWall(const Mouth& a, const Mouth& b);

/// How unlikely a wall between them is. It is near 0 for like loops on one axis.
double Mismatch(const Mouth& a, const Mouth& b);

}  // namespace occ_spatch
