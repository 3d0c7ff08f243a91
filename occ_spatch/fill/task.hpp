#pragma once

#include <optional>
#include <vector>

#include "occ_spatch/fill/check/measures.hpp"
#include "occ_spatch/fill/holes/refusal.hpp"

namespace occ_spatch {

/// One missing face on its way.
struct Task {
  int Number() const { return problem.Outer().role.number; }

  Problem problem;
  int part = 0;  ///< The index of its workpiece.
  bool wanted = false;
  std::optional<Filling> filling = std::nullopt;
  std::optional<Refusal> refusal = std::nullopt;  ///< It counts, even if there is a filling.
  bool absorbed = false;                 ///< Its loop now belongs to the wall of another task.
  std::vector<TopoDS_Edge> curves = {};  ///< The loose ones of the model that guide it.
};

}  // namespace occ_spatch
