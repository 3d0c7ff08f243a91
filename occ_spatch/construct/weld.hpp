#pragma once

#include <vector>

#include "occ_spatch/construct.hpp"
#include "occ_spatch/construct/named_mesh.hpp"

namespace occ_spatch {

/// The cycle less each vertex that is the same as the one before it.
std::vector<int> WithoutRepeats(std::vector<int> face);

struct WeldedCage {
  /// Numbered as before. The lowest copy of a vertex stands for all, and a face that has shrunk to
  /// a line is empty.
  Cage cage;
  std::vector<CageNote> notes;  ///< On open edges that meet, or nearly, and stay open.
  std::vector<int> kept;        ///< The vertex that stands for each.
  bool changed = false;
};

/// Joins open edges whose ends are the same points but for the rounding of doubles, and closes open
/// edges of no length. Vertices are welded only as the ends of such edges, so bodies that touch
/// stay apart. Where more than two edges meet, each face joins the next one behind it. The faces
/// must have passed CheckFace. If `objects` has a number for each face, only faces of one number
/// are joined.
WeldedCage Weld(const Cage& cage, const std::vector<int>& objects);

/// The cage as it is.
WeldedCage WithoutWelding(const Cage& cage);

}  // namespace occ_spatch
