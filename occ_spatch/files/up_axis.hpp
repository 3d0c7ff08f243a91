#pragma once

#include <gp_XYZ.hxx>

#include "occ_spatch/subdivision.hpp"

namespace occ_spatch {

/// A point of a file, turned about x so that z is up. That undoes Blender's export.
inline gp_XYZ Upright(const gp_XYZ& point, UpAxis up) {
  return up == UpAxis::Z ? point : gp_XYZ(point.X(), 0 - point.Z(), point.Y());
}

}  // namespace occ_spatch
