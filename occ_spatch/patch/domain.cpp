#include "occ_spatch/patch/domain.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"

namespace occ_spatch {

Domain::Domain(int sides) {
  vertices_.reserve(sides);
  lines_.reserve(sides);
  for (int i = 0; i < sides; ++i) {
    const double angle = 2 * kPi * i / sides;
    vertices_.emplace_back(std::cos(angle), std::sin(angle));
  }
  for (int i = 0; i < sides; ++i) {
    const gp_XY middle = OnSide(i, 0.5);
    const gp_XY normal = middle / middle.SquareModulus();
    lines_.emplace_back(-normal.X(), -normal.Y(), 1);
  }
}

bool Domain::Contains(const gp_XY& point) const {
  return std::all_of(lines_.begin(), lines_.end(),
                     [&](const gp_XYZ& line) { return line * Lifted(point) >= 0; });
}

gp_XY Domain::Turned(const gp_XY& point, int steps) const {
  const gp_XY& axis = Vertex(steps);
  return {axis.X() * point.X() - axis.Y() * point.Y(), axis.Y() * point.X() + axis.X() * point.Y()};
}

}  // namespace occ_spatch
