#include "occ_spatch/fill/outline.hpp"

#include <algorithm>
#include <cmath>

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>

#include "occ_spatch/base/close_pairs.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

constexpr double kLeastTurn = 2;  // degrees
constexpr double kMostTurn = 179;
constexpr int kMostCorners = 12;

/// Calls visit(point) at the middles of even steps, with the velocity scaled to the step.
template <class Visit>
void Integrate(const Path& loop, const Visit& visit) {
  constexpr int kSteps = 16;
  for (const Stretch& stretch : loop) {
    for (int k = 0; k < kSteps; ++k) {
      RimPoint at = stretch.At((k + 0.5) / kSteps);
      at.velocity /= kSteps;
      visit(at);
    }
  }
}

void CheckNeighbours(const Path& loop, const FillOptions& options) {
  for (int k = 0; k < Size(loop); ++k) {
    const Touch before = loop[Wrap(k - 1, Size(loop))].At(1).neighbour;
    const Touch after = loop[k].At(0).neighbour;
    // One face can at best halve the difference.
    const double kink = Kink(before.normal, after.normal);
    if (options.continuity == Continuity::G1 && kink > 2 * options.angle) {
      throw Error(Text("its neighbours disagree by ", kink, "° at the corner ", Place(after.point),
                       ", so the kink would be at least ", kink / 2, "°; try continuity g0",
                       kink < 20 ? ", or a larger angle" : ""));
    }
    const double gap = (before.point - after.point).Modulus();
    if (gap > 2 * options.tolerance) {
      throw Error(Text("its neighbours are ", gap, " mm apart at the corner ", Place(after.point),
                       ", so the gap would be at least ", gap / 2, " mm; try a larger tolerance"));
    }
  }
}

}  // namespace

std::vector<Path> SidesOf(const Path& loop) {
  const int count = Size(loop);
  std::vector<int> corners;
  for (int k = 0; k < count; ++k) {
    if (Kink(loop[Wrap(k - 1, count)].Direction(1), loop[k].Direction(0)) > kLeastTurn)
      corners.push_back(k);
  }
  const auto height = [&](int k) { return SkewHeight(loop[k].At(0).point); };
  const auto lowest = std::min_element(corners.begin(), corners.end(),
                                       [&](int a, int b) { return height(a) < height(b); });
  std::rotate(corners.begin(), lowest, corners.end());
  std::vector<Path> sides(corners.size());
  for (int i = 0; i < Size(corners); ++i) {
    int k = corners[i];
    do {
      sides[i].push_back(loop[k]);
      k = (k + 1) % count;
    } while (k != corners[(i + 1) % Size(corners)]);
  }
  return sides;
}

Hole Describe(const Path& loop) {
  Bnd_Box box;
  for (const Stretch& stretch : loop) BRepBndLib::AddOptimal(stretch.Edge(), box, false, false);
  box.SetGap(0);
  Hole hole;
  hole.sides = Size(SidesOf(loop));
  hole.size = box.CornerMin().Distance(box.CornerMax());
  hole.place = (box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2;
  return hole;
}

gp_XYZ VectorArea(const Path& loop) {
  const gp_XYZ origin = loop.front().At(0).point;
  gp_XYZ area;
  Integrate(loop, [&](const RimPoint& at) { area += ((at.point - origin) ^ at.velocity) / 2; });
  return area;
}

Lie LieOf(const Path& loop) {
  // The flux of p − c out of the neighbours is twice the area for a flat sheet, minus that for a
  // flat hole, and zero for the mouth of a tube. The lines are drawn half-way between.
  gp_XYZ moment;
  double length = 0;
  Integrate(loop, [&](const RimPoint& at) {
    moment += at.velocity.Modulus() * at.point;
    length += at.velocity.Modulus();
  });
  double flux = 0;
  Integrate(loop, [&](const RimPoint& at) {
    flux += (at.neighbour.normal ^ at.velocity) * (at.point - moment / length);
  });
  if (std::abs(flux) <= VectorArea(loop).Modulus()) return Lie::Steep;
  return flux > 0 ? Lie::Inside : Lie::Around;
}

double Turn(const std::vector<Path>& sides, int side, const gp_XYZ& normal) {
  const gp_XYZ in = sides[Wrap(side - 1, Size(sides))].back().Direction(1);
  const gp_XYZ out = sides[side].front().Direction(0);
  return std::copysign(Kink(in, out), (in ^ out) * normal);
}

void CheckFillable(const Path& loop, const FillOptions& options) {
  const std::vector<Path> sides = SidesOf(loop);
  if (Size(sides) < 3 || Size(sides) > kMostCorners) {
    throw Error(Text("it has ", Counted(Size(sides), "corner"), ", and a hole needs 3 to ",
                     kMostCorners, "; cut it into such holes first"));
  }
  CheckNeighbours(loop, options);
  const gp_XYZ area = VectorArea(loop);
  for (int i = 0; i < Size(sides); ++i) {
    const Touch corner = sides[i].front().At(0).neighbour;
    const bool tangent = options.continuity == Continuity::G1 && corner.normal.Modulus() > 0;
    const double turn = Turn(sides, i, tangent ? corner.normal : area);
    if (std::abs(turn) > kMostTurn) {
      throw Error(Text("its corner at ", Place(corner.point), " is a cusp, of ",
                       180 - std::abs(turn), "°; cut off the tip first"));
    }
    if (turn < 0) {
      const bool convex_from_afar = Turn(sides, i, area) > 0;
      throw Error(Text("its corner at ", Place(corner.point), " is reflex, at ", 180 - turn, "°; ",
                       convex_from_afar ? "try continuity g0" : "cut it into convex holes first"));
    }
  }
}

}  // namespace occ_spatch
