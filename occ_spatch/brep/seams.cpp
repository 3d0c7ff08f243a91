#include "occ_spatch/brep/seams.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <unordered_map>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

/// The hashes of the grid cells within `reach` of a point. Cells are far larger than that, so there
/// is nearly always one; they are offset so that round coordinates lie inside them.
std::vector<std::uint64_t> Cells(const gp_XYZ& point, double reach) {
  const auto index = [](double x) { return static_cast<std::uint64_t>(std::llround(x * 1e4)); };
  std::vector<std::uint64_t> cells{0};
  for (int c = 1; c <= 3; ++c) {
    const std::uint64_t low = index(point.Coord(c) - reach);
    const std::uint64_t high = index(point.Coord(c) + reach);
    for (int k = Size(cells) - 1; k >= 0; --k) {
      const std::uint64_t mixed = cells[k] * 0x9E3779B97F4A7C15U;
      cells[k] = mixed + low;
      if (high != low) cells.push_back(mixed + high);
    }
  }
  return cells;
}

/// The largest distance at equal parameters, or the first one found that is too large to join. Two
/// rational curves that agree at this many parameters are the same.
double Distance(const BezierCurve& a, const BezierCurve& b, bool opposed) {
  const int steps = Size(a) + Size(b);
  double most = 0;
  for (int k = 0; k <= steps && most <= kConfusion; ++k) {
    const double t = 1.0 * k / steps;
    most = std::max(most, (PointOn(a, t) - PointOn(b, opposed ? 1 - t : t)).Modulus());
  }
  return most;
}

/// Joins a side to an earlier one, if they are the same curve.
bool Join(std::vector<Side>& sides, int earlier, int later) {
  Side& a = sides[earlier];
  Side& b = sides[later];
  if (a.patch == b.patch) return false;
  for (const bool opposed : {true, false}) {
    const double gap = Distance(a.curve, b.curve, opposed);
    if (gap > kConfusion) continue;
    if (a.partner >= 0) sides[a.partner].crowded = a.crowded = b.crowded = true;
    a.partner = later;
    b.partner = earlier;
    a.opposed = b.opposed = opposed;
    a.gap = b.gap = gap;
    return true;
  }
  return false;
}

}  // namespace

std::vector<Side> JoinSides(const std::vector<SPatch>& patches) {
  std::vector<Side> sides;
  for (int p = 0; p < Size(patches); ++p) {
    const int first = Size(sides);
    for (int i = 0; i < patches[p].Sides(); ++i) {
      Side& side = sides.emplace_back();
      side.patch = p;
      side.next = first + (i + 1) % patches[p].Sides();
      side.curve = patches[p].Boundary(i);
      side.collapsed = Ball(side.curve).radius <= kConfusion / 2;
    }
  }

  // Each curve stands in the table once, under its midpoint, which is the same in both directions.
  std::unordered_multimap<std::uint64_t, int> table(sides.size());
  for (int s = 0; s < Size(sides); ++s) {
    if (sides[s].collapsed) continue;
    const gp_XYZ middle = PointOn(sides[s].curve, 0.5);
    for (const std::uint64_t cell : Cells(middle, kConfusion)) {
      auto [entry, end] = table.equal_range(cell);
      while (entry != end && sides[s].partner < 0 && !Join(sides, entry->second, s)) ++entry;
    }
    if (sides[s].partner < 0) table.emplace(Cells(middle, 0).front(), s);
  }
  for (Side& side : sides) {
    if (side.crowded) side.partner = -1;
  }
  return sides;
}

}  // namespace occ_spatch
