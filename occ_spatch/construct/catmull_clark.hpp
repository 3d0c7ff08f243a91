#pragma once

#include <vector>

#include "occ_spatch/construct/named_mesh.hpp"

namespace occ_spatch {

/// One Catmull–Clark step on the pieces that are marked. Borders follow the cubic B-spline rule,
/// and a vertex of one face stays.
NamedMesh CatmullClarkStep(const NamedMesh& named, const std::vector<bool>& pieces);

}  // namespace occ_spatch
