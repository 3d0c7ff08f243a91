#pragma once

#include <vector>

#include <gp_XYZ.hxx>

namespace occ_spatch {

/// How a tangent lies between its neighbours in a plane: (1 + a) tₖ₊₁ + (1 − a) tₖ₋₁ = g tₖ.
struct FanWeights {
  double a = 0;
  double g = 0;
};

struct CornerFan {
  std::vector<gp_XYZ> tangents;
  std::vector<FanWeights> weights;  ///< Of all but the first and the last.
};

/// Where several quads lie between the two sharp edges of a corner, the limit is in general the tip
/// of a cone. Faces can only be tangent there in the plane of these edges, so this lays the
/// tangents between the first and the last into it. A fan that is flat stays as it is.
CornerFan FlattenFan(const std::vector<gp_XYZ>& tangents);

}  // namespace occ_spatch
