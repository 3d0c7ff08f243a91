#pragma once

// The rules of Catmull and Clark (1978), with the creases of DeRose, Kass and Truong (1998), as
// OpenSubdiv applies them. They are stated for the quads around one vertex, which subdivide without
// the rest of the mesh.

#include <array>
#include <vector>

#include <gp_XYZ.hxx>

#include "occ_spatch/base/size.hpp"

namespace occ_spatch {

/// The weight of each face's centre in the new point on a smooth edge.
constexpr double kFaceWeight = 0.25;

/// An edge that leaves a vertex, and the quad that follows it counter-clockwise.
struct Spoke {
  gp_XYZ end;
  /// The quad's fourth corner. For another polygon, the point that gives a quad the same centroid.
  gp_XYZ across;
  double sharpness = 0;
  double beyond = 0;  ///< The ring's `SharpnessBeside` at the far end.
  double face_weight = kFaceWeight;
};

/// Quads around a vertex that no sharp edge parts, by the spoke before the first.
struct RingSector {
  int first = 0;
  int quads = 0;
  bool closed = false;  ///< It goes all round, and holds at most one sharp edge.
};

/// A vertex with its neighbours.
struct VertexRing {
  gp_XYZ centre;
  double sharpness = 0;
  /// On a border the first and the last are sharp, and the last has no quad.
  std::vector<Spoke> spokes;
  bool chaikin = false;

  const Spoke& At(int spoke) const { return spokes[Wrap(spoke, Size(spokes))]; }
  bool IsSharp(int spoke) const;

  /// The ring after one step.
  VertexRing Subdivided() const;
  /// Where the centre ends up.
  gp_XYZ Limit() const;
  /// What a spoke's sharpness blends with at this end: under Chaikin's rule the mean of the other
  /// soft creases, and else its own.
  double SharpnessBeside(int spoke) const;

  /// Whether all sharpness that wears off has done so.
  bool IsSettled() const;
  /// Whether the centre stays where it is for good.
  bool IsCorner() const;
  /// Whether a soft crease of one sharpness runs straight through, along this spoke, and all else
  /// is regular. The limit then has no more knots in that direction than without the crease.
  bool IsStraightCrease(int spoke) const;

  /// The one that holds the quad after a spoke.
  RingSector SectorOf(int spoke) const;
  /// Whether the limit on that quad has infinitely many pieces towards the centre.
  bool IsStar(int spoke) const;

  /// The four Bézier points of that quad's bicubic at this corner: the corner, along the spoke,
  /// along the next spoke, and inside. Of a star, only those on sharp edges are the limit's.
  std::array<gp_XYZ, 4> BezierCorner(int spoke) const;
};

}  // namespace occ_spatch
