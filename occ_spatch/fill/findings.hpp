#pragma once

#include <optional>
#include <string>
#include <vector>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// What was done to a model besides its holes, with what only the notes tell.
struct Findings {
  /// Takes in those of another part.
  void Add(const Findings& part);
  /// One for each kind of finding, however many parts have it. Cracks have none: they are usual.
  std::vector<std::string> Notes() const;

  Healing healing;
  int crowded_edges = 0;
  int halved_faces = 0;
  int guessed_voids = 0;
  int construction_loops = 0;
  int broken_chains = 0;     ///< Of free edges, that close no loop.
  double partial_crack = 0;  ///< The limit that would sew the cracks that are parts of loops.
  double slack = 0;          ///< The largest LoopRole::slack that took the place of the tolerance.
  int invalid_faces = 0;
  gp_Pnt invalid_place;
};

/// The failure under FillOptions::solid, unless every body is a valid solid.
std::optional<Error> UnlessSolid(const Healing& healing);

}  // namespace occ_spatch
