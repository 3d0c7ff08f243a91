#pragma once

#include <optional>

namespace occ_spatch {

enum class Shade { Plain, Zebra, Curvature };

/// How a picture is taken. Angles are in degrees, and one that is not set suits the subject.
struct View {
  std::optional<double> azimuth;    ///< Around the up axis, from x.
  std::optional<double> elevation;  ///< Above the horizon.
  Shade shade = Shade::Plain;
};

}  // namespace occ_spatch
