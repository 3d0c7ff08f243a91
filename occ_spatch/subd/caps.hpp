#pragma once

#include <unordered_map>

#include <Message_ProgressRange.hxx>

#include "occ_spatch/subd/control_mesh.hpp"

namespace occ_spatch {

/// What stands for the limit in one quad's corner at a star.
struct CapPatch {
  int level = 0;  ///< It covers the square of side 2^−level.
  Biquintic net;  ///< With the star at (0, 0).
};

struct StarCaps {
  std::unordered_map<int, CapPatch> patches;  ///< By the half-edge that leaves the star.
  int stars = 0;
  double deviation = 0;  ///< The largest sampled distance, from the limit and to it.
  /// If a cap is smaller than other kernels resolve, a tolerance at which it would not be; else 0.
  double resolvable_tolerance = 0;
};

/// Gives each sector of each star the largest cap that is within the tolerance.
/// @throws Error if there is none.
StarCaps CapStars(const ControlMesh& mesh, double tolerance, bool parallel,
                  const Message_ProgressRange& range);

}  // namespace occ_spatch
