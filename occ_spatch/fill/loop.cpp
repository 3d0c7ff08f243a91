#include "occ_spatch/fill/loop.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/close_pairs.hpp"

namespace occ_spatch {
namespace {

// In degrees: by more than this the rim turns at a corner, or its neighbours meet in a crease.
constexpr double kLeastTurn = 2;

/// Cuts the chain into sides, and turns it so that it starts with one.
std::vector<LoopSide> SidesOf(std::vector<BoundaryEdge>& edges) {
  const int count = Size(edges);
  std::vector<LoopSide> sides;
  for (int k = 0; k < count; ++k) {
    const BoundaryEdge& previous = edges[Wrap(k - 1, count)];
    const BoundaryPoint before = previous.At(1);
    const BoundaryPoint after = edges[k].At(0);
    const bool corner = Kink(before.tangent, after.tangent) > kLeastTurn;
    if (corner || Kink(before.neighbour.Normal(), after.neighbour.Normal()) > kLeastTurn ||
        previous.Face().IsNull() != edges[k].Face().IsNull() ||
        previous.Supported().continuity != edges[k].Supported().continuity) {
      sides.push_back({k, 0, corner});
    }
  }
  if (sides.empty()) return {{0, count, false}};
  const auto corner = [](const LoopSide& side) { return side.at_corner; };
  if (const auto first = std::find_if(sides.begin(), sides.end(), corner); first != sides.end())
    std::rotate(sides.begin(), first, sides.end());
  const int shift = sides.front().first;
  std::rotate(edges.begin(), edges.begin() + shift, edges.end());
  for (LoopSide& side : sides) side.first = Wrap(side.first - shift, count);
  for (int s = 0; s < Size(sides); ++s)
    sides[s].end = s + 1 < Size(sides) ? sides[s + 1].first : count;
  return sides;
}

HoleSide DescribeSide(const std::vector<BoundaryEdge>& edges, const LoopSide& side) {
  HoleSide entry;
  for (int k = side.first; k < side.end; ++k) entry.length += edges[k].Length();
  double rest = entry.length / 2;
  int k = side.first;
  for (; k + 1 < side.end && rest > edges[k].Length(); ++k) rest -= edges[k].Length();
  entry.place = edges[k].Point(edges[k].ShareAtLength(rest));
  return entry;
}

Hole DescribeHole(const std::vector<BoundaryEdge>& edges, const std::vector<LoopSide>& sides) {
  Bnd_Box box;
  for (const BoundaryEdge& edge : edges) BRepBndLib::AddOptimal(edge.Edge(), box, false, false);
  box.SetGap(0);
  Hole hole;
  hole.size = box.CornerMin().Distance(box.CornerMax());
  hole.place = (box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2;
  // The first number goes by position alone, so that the order of the edges has no effect.
  const auto height = [&](int s) { return SkewHeight(edges[sides[s].first].Point(0)); };
  int lowest = 0;
  for (int s = 0; s < Size(sides); ++s) {
    hole.sides += sides[s].at_corner ? 1 : 0;
    hole.rim.push_back(DescribeSide(edges, sides[s]));
    if (height(s) < height(lowest)) lowest = s;
  }
  for (int s = 0; s < Size(sides); ++s) hole.rim[s].number = Wrap(s - lowest, Size(sides)) + 1;
  return hole;
}

/// The number of steps between an edge's samples.
int StepsOn(const BoundaryEdge& edge, double side_length, const Loop& loop) {
  const double for_side = Size(loop.sides) > 24 ? 3 : 10;
  const double steps =
      std::max({2.0, 48 * edge.Length() / loop.length, for_side * edge.Length() / side_length,
                edge.Turning() / Radians(7.5), std::min(24.0, 1.0 * edge.Spans())});
  // Equal edges must not get different counts through rounding.
  return std::isfinite(steps) ? static_cast<int>(steps + 0.877) : 2;
}

}  // namespace

Loop::Loop(std::vector<BoundaryEdge> chain, int piece_of_faces)
    : edges(std::move(chain)),
      sides(SidesOf(edges)),
      piece(piece_of_faces),
      hole(DescribeHole(edges, sides)) {
  for (const HoleSide& side : hole.rim) length += side.length;
  for (int e = 0; e < Size(edges); ++e) {
    first_samples.push_back(Size(samples));
    const int steps = StepsOn(edges[e], hole.rim[SideOf(e)].length, *this);
    for (int k = 0; k <= steps; ++k) {
      // Between even and Chebyshev spacing, since a fit strays most near the ends.
      const double way = (2.0 * k / steps + 1 - std::cos(kPi * k / steps)) / 4;
      const double share = k == steps ? 1 : edges[e].ShareAtLength(way * edges[e].Length());
      samples.push_back({e, share, edges[e].At(share, 2)});
    }
  }
  first_samples.push_back(Size(samples));
  const gp_XYZ origin = samples.front().at.point;
  double chords = 0;
  for (int k = 1; k < Size(samples); ++k) {
    const gp_XYZ a = samples[k - 1].at.point - origin;
    const gp_XYZ b = samples[k].at.point - origin;
    area += (a ^ b) / 2;
    centre += (b - a).Modulus() / 2 * (a + b);
    chords += (b - a).Modulus();
  }
  centre = chords > 0 ? origin + centre / chords : origin;
  for (const LoopSample& sample : samples)
    radius = std::max(radius, (sample.at.point - centre).Modulus());
}

int Loop::SideOf(int edge) const {
  const auto ends_before = [&](const LoopSide& side) { return side.end <= edge; };
  return static_cast<int>(std::partition_point(sides.begin(), sides.end(), ends_before) -
                          sides.begin());
}

const BoundaryPoint& Loop::Start(int side) const {
  return samples[first_samples[sides[Wrap(side, Size(sides))].first]].at;
}

const BoundaryPoint& Loop::End(int side) const {
  return samples[first_samples[sides[Wrap(side, Size(sides))].end] - 1].at;
}

Loop Loop::Reversed() const {
  std::vector<BoundaryEdge> chain;
  for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge)
    chain.push_back(edge->Reversed(true));
  Loop loop(std::move(chain), piece);
  loop.hole.number = hole.number;
  loop.hole.island_of = hole.island_of;
  return loop;
}

void SortLoops(std::vector<Loop>& loops) {
  const auto rank = [](const Hole& hole) {
    const auto rounded = [](double length) { return std::round(length * 1e3 + 0.123); };
    return std::tuple(-rounded(hole.size), rounded(hole.place.X()), rounded(hole.place.Y()),
                      rounded(hole.place.Z()));
  };
  std::stable_sort(loops.begin(), loops.end(),
                   [&](const Loop& a, const Loop& b) { return rank(a.hole) < rank(b.hole); });
}

}  // namespace occ_spatch
