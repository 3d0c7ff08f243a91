#pragma once

// What a fair surface is fitted to. Lengths are in mm, and angles in radians.

#include <vector>

#include <gp_XY.hxx>
#include <gp_XYZ.hxx>

namespace occ_spatch {

/// A point that the surface must meet. The limits that are 0 do not apply.
struct RimSample {
  gp_XYZ point;
  gp_XYZ tangent;        ///< Unit, with the surface on its left.
  gp_XYZ normal;         ///< Unit: to be met if there is a limit on the kink, and else a guess.
  double curvature = 0;  ///< The neighbour's, across the rim.

  double gap_limit = 0;
  double kink_limit = 0;
  double jump_limit = 0;  ///< Of the curvature.
  bool firm = true;       ///< If not, the limit on the kink is a wish that may be missed.
  double bulge = 1;       ///< How fast the surface leaves it, beside the fairest surface.

  gp_XY uv;          ///< Where it starts in the domain.
  int side = -1;     ///< Of an S-patch's domain, along which it may slide.
  int edge = 0;      ///< For the caller: which curve it is from,
  double share = 0;  ///< and where on that, from 0 to 1.
};

/// The samples of one closed loop, in order. A corner has one for each of its two tangents.
using RimLoop = std::vector<RimSample>;

/// A hole, without its topology.
struct SampledRim {
  std::vector<RimLoop> loops;        ///< The outer one, and then any islands.
  std::vector<gp_XYZ> through;       ///< Points inside, to be met within the gap limit.
  std::vector<RimLoop> guides = {};  ///< Curves inside, likewise. These need not close.
};

}  // namespace occ_spatch
