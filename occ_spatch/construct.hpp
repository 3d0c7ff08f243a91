#pragma once

#include <vector>

#include <gp_Pnt.hxx>

#include "occ_spatch/export.hpp"
#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

/// One side of a frame, as two rows of Bézier points. The tangent plane along the side is spanned
/// by the boundary's tangent and by the difference of the rows.
struct Ribbon {
  std::vector<gp_Pnt> boundary;  ///< From the side's first corner to its last; at least two points.
  std::vector<gp_Pnt> inner;     ///< As many, towards the inside; or none, on every side.
};

/// The S-patch with these boundaries and tangent planes, and a biharmonic interior (Salvi, "G1 hole
/// filling with S-patches made easy", 2020). Its depth is the common degree plus 3; it is the
/// degree itself for four sides, and without inner rows.
///
/// The ribbons run counter-clockwise, and neighbours share the 2×2 points at their corner. Sides of
/// different degrees are raised to a common one, which rescales the ribbons' widths and keeps their
/// tangent planes.
/// @throws Error if ribbons disagree at a corner by more than 1e-9 of the frame's size; it names
/// the corner, counted from 0, and the mismatch.
OCC_SPATCH_API SPatch FromRibbons(const std::vector<Ribbon>& ribbons);

/// A polygon mesh. Its faces need not be wound consistently.
struct Cage {
  std::vector<gp_Pnt> vertices;         ///< Those that no face uses are ignored.
  std::vector<std::vector<int>> faces;  ///< Each a cycle of indices into `vertices`.
};

/// One S-patch for each interior vertex, together a tangent-continuous surface (Loop and DeRose,
/// 1990) that is biquadratic where the cage is regular. Copies of a vertex are welded where that
/// closes open edges. A vertex of valence 2, and a vertex or face of more than 8 edges, becomes a
/// fan of triangular patches. A piece with other faces than quads gets a Catmull–Clark step.
/// @throws Error for a non-manifold or one-sided mesh, an interior vertex or a face with more than
/// 64 edges, or no interior vertex. Messages count vertices and faces from 1.
OCC_SPATCH_API std::vector<SPatch> FromCage(const Cage& cage);

}  // namespace occ_spatch
