#include "occ_spatch/fill/holes/loop.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/close_pairs.hpp"

namespace occ_spatch {
namespace {

// A fit needs this many samples round a loop, on a side, and for each span of a spline. A rim of
// many short sides is seen well enough through fewer on each.
constexpr double kStepsOnLoop = 48;
constexpr double kStepsOnSide = 10;
constexpr double kStepsOnShortSide = 3;
constexpr int kManySides = 24;
constexpr double kMostStepsForSpans = 24;
constexpr double kDegreesPerStep = 7.5;
// Added before rounding. No round number is near it, so equal figures round alike.
constexpr double kOddFraction = 0.123;
// In mm. Files keep sizes and places far better than this.
constexpr double kRankingGrain = 1e-3;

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

/// Enters the lengths, middles and numbers.
void DescribeSides(const std::vector<BoundaryEdge>& edges, std::vector<LoopSide>& sides) {
  for (LoopSide& side : sides) {
    for (int k = side.first; k < side.end; ++k) side.length += edges[k].Length();
    double rest = side.length / 2;
    int k = side.first;
    for (; k + 1 < side.end && rest > edges[k].Length(); ++k) rest -= edges[k].Length();
    side.middle = edges[k].Point(edges[k].ShareAtLength(rest));
  }
  // The first number goes by position alone, so that the order of the edges has no effect.
  const auto height = [&](int s) { return SkewHeight(edges[sides[s].first].Point(0)); };
  int lowest = 0;
  for (int s = 1; s < Size(sides); ++s) lowest = height(s) < height(lowest) ? s : lowest;
  for (int s = 0; s < Size(sides); ++s) sides[s].number = Wrap(s - lowest, Size(sides)) + 1;
}

/// The number of steps between an edge's samples.
int StepsOn(const BoundaryEdge& edge, double side_length, const Loop& loop) {
  const double on_side = Size(loop.sides) > kManySides ? kStepsOnShortSide : kStepsOnSide;
  const double steps =
      std::max({2.0, kStepsOnLoop * edge.Length() / loop.length,
                on_side * edge.Length() / side_length, edge.Turning() / Radians(kDegreesPerStep),
                std::min<double>(kMostStepsForSpans, edge.Spans())});
  return std::isfinite(steps) ? static_cast<int>(steps + 1 - kOddFraction) : 2;
}

}  // namespace

Loop::Loop(std::vector<BoundaryEdge> chain, int piece_of_faces)
    : edges(std::move(chain)), sides(SidesOf(edges)), piece(piece_of_faces) {
  DescribeSides(edges, sides);
  for (const LoopSide& side : sides) {
    length += side.length;
    corners += side.at_corner ? 1 : 0;
  }
  Bnd_Box box;
  for (int e = 0; e < Size(edges); ++e) {
    BRepBndLib::AddOptimal(edges[e].Edge(), box, false, false);
    first_samples.push_back(Size(samples));
    const int steps = StepsOn(edges[e], sides[SideOf(e)].length, *this);
    for (int k = 0; k <= steps; ++k) {
      const double way = CrowdedAtEnds(1.0 * k / steps);
      const double share = k == steps ? 1 : edges[e].ShareAtLength(way * edges[e].Length());
      samples.push_back({e, share, edges[e].At(share, 2)});
    }
  }
  first_samples.push_back(Size(samples));
  box.SetGap(0);
  size = box.CornerMin().Distance(box.CornerMax());
  place = (box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2;

  const gp_XYZ origin = At(0).point;
  double chords = 0;
  for (int k = 1; k < Size(samples); ++k) {
    const gp_XYZ a = At(k - 1).point - origin;
    const gp_XYZ b = At(k).point - origin;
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

std::array<double, 2> Loop::FromEndsOfSide(int edge, double share) const {
  const LoopSide& side = sides[SideOf(edge)];
  double way = edges[edge].LengthAt(share);
  for (int e = side.first; e < edge; ++e) way += edges[e].Length();
  return {way, std::max(0.0, side.length - way)};
}

std::vector<std::pair<int, int>> Loop::EdgesBetweenCorners() const {
  std::vector<std::pair<int, int>> runs;
  for (const LoopSide& side : sides) {
    if (side.at_corner) runs.emplace_back(side.first, side.end);
    if (!runs.empty()) runs.back().second = side.end;
  }
  return runs;
}

Loop Loop::Reversed() const {
  std::vector<BoundaryEdge> chain;
  for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge)
    chain.push_back(edge->Reversed(true));
  Loop loop(std::move(chain), piece);
  loop.role = role;
  return loop;
}

void SortLoops(std::vector<Loop>& loops) {
  const auto rank = [](const Loop& loop) {
    const auto rounded = [](double length) {
      return std::round(length / kRankingGrain + kOddFraction);
    };
    return std::tuple(-rounded(loop.size), rounded(loop.place.X()), rounded(loop.place.Y()),
                      rounded(loop.place.Z()));
  };
  std::stable_sort(loops.begin(), loops.end(),
                   [&](const Loop& a, const Loop& b) { return rank(a) < rank(b); });
}

}  // namespace occ_spatch
