#include "occ_spatch/fill/loft/chain.hpp"

#include <algorithm>
#include <cmath>

#include <GeomAdaptor_Curve.hxx>

#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fair/basis.hpp"
#include "occ_spatch/fill/holes/rim_samples.hpp"

namespace occ_spatch {
namespace {

// Gauss's rule with so many nodes, on so many cells of an edge, gives a length to about rounding.
constexpr int kNodes = 5;
constexpr int kLeastLengthCells = 24;
// Newton's steps to a length, of which three usually do, and the share of the edge that ends them.
constexpr int kMostLengthSteps = 12;
constexpr double kLengthAccuracy = 1e-14;
// A parameter this near to a vertex is at it, but for rounding.
constexpr double kAtVertex = 1e-10;

}  // namespace

LoftChain::LoftChain(const Problem& problem, int loop, int first, int count, bool backwards)
    : loop_(loop),
      closed_(count == Size(problem.loops[loop].edges)),
      backwards_(backwards),
      gap_(problem.limits.gap) {
  const std::vector<BoundaryEdge>& edges = problem.loops[loop].edges;
  bool supported = true;
  bool all_tangent = true;
  for (int k = 0; k < count; ++k) {
    const int index = Wrap(first + (backwards ? count - 1 - k : k), Size(edges));
    links_.push_back(MakeLink(index, edges[index]));
    starts_.push_back(starts_.back() + links_.back().lengths.back());
    const Goal& goal = problem.GoalAt(loop, index);
    if (!goal.automatic) order_ = std::max(order_, static_cast<int>(goal.continuity));
    supported = supported && !edges[index].Face().IsNull();
    all_tangent = all_tangent && goal.IsTangent();
  }
  order_ = supported ? std::max(order_, all_tangent ? 1 : 0) : 0;
  for (int k = closed_ ? 0 : 1; k < count; ++k) {
    const ChainPoint before = At({k - 1, 1});
    const ChainPoint after = At({k, 0});
    const double kink = order_ > 0 ? Kink(before.inward, after.inward) : 0;
    joints_.push_back(starts_[k] / Length());
    if (std::max(kink, Kink(before.tangent, after.tangent)) > problem.limits.kink)
      creases_.push_back(joints_.back());
  }
}

LoftChain::Link LoftChain::MakeLink(int index, const BoundaryEdge& edge) const {
  const auto [first, last] = std::minmax({edge.Parameter(0), edge.Parameter(1)});
  const GeomAdaptor_Curve curve(edge.Curve(), first, last);
  NCollection_Array1<double> knots(1, curve.NbIntervals(GeomAbs_CN) + 1);
  curve.Intervals(knots, GeomAbs_CN);
  Link link{index, &edge, {}, {0}};
  for (int k = 0; k <= kLeastLengthCells; ++k) link.ways.push_back(1.0 * k / kLeastLengthCells);
  for (int k = 2; k < knots.Length(); ++k) link.ways.push_back(Flip(edge.Share(knots(k))));
  std::sort(link.ways.begin(), link.ways.end());
  for (int k = 1; k < Size(link.ways); ++k)
    link.lengths.push_back(link.lengths.back() +
                           LengthBetween(link, link.ways[k - 1], link.ways[k]));
  return link;
}

double LoftChain::Speed(const Link& link, double way) const {
  const BoundaryEdge& edge = *link.edge;
  return edge.Curve()->DN(edge.Parameter(Flip(way)), 1).Magnitude() *
         std::abs(edge.Parameter(1) - edge.Parameter(0));
}

double LoftChain::LengthBetween(const Link& link, double from, double to) const {
  double mean = 0;
  for (const auto& [t, weight] : GaussRule(kNodes))
    mean += weight * Speed(link, from + t * (to - from));
  return mean * (to - from);
}

double LoftChain::WayAt(const Link& link, double length) const {
  const auto cell = std::upper_bound(link.lengths.begin() + 1, link.lengths.end() - 1, length) -
                    link.lengths.begin() - 1;
  const double from = link.ways[cell];
  const double to = link.ways[cell + 1];
  const double rest = length - link.lengths[cell];
  double way = (from + to) / 2;
  for (int step = 0; step < kMostLengthSteps; ++step) {
    const double miss = rest - LengthBetween(link, from, way);
    const double next = way + miss / Speed(link, way);
    if (std::abs(miss) < kLengthAccuracy * link.lengths.back() || !std::isfinite(next)) break;
    way = std::clamp(next, from, to);
  }
  return way;
}

double LoftChain::ParameterOf(const ChainPlace& place) const {
  const int own = Wrap(place.link, Links());
  const Link& link = links_[own];
  const auto cell = std::upper_bound(link.ways.begin() + 1, link.ways.end() - 1, place.way) -
                    link.ways.begin() - 1;
  const double length = link.lengths[cell] + LengthBetween(link, link.ways[cell], place.way);
  return 1.0 * (place.link - own) / Links() + (starts_[own] + length) / Length();
}

ChainPlace LoftChain::Locate(double s, double toward) const {
  const double nudged = s + std::copysign(kAtVertex, toward - s);
  const double turns = closed_ ? std::floor(nudged) : 0;
  const auto own =
      std::upper_bound(starts_.begin() + 1, starts_.end() - 1, (nudged - turns) * Length()) -
      starts_.begin() - 1;
  const int link = static_cast<int>(own) + static_cast<int>(turns) * Links();
  const double length = (s - turns) * Length() - starts_[own];
  if (length <= kAtVertex * Length()) return {link, 0};
  if (length >= links_[own].lengths.back() - kAtVertex * Length()) return {link, 1};
  return {link, WayAt(links_[own], length)};
}

ChainPoint LoftChain::At(const ChainPlace& place) const {
  const BoundaryPoint at =
      links_[Wrap(place.link, Links())].edge->At(Flip(place.way), order_ == 2 ? 2 : 1);
  return {Target(at, gap_), backwards_ ? at.tangent.Reversed() : at.tangent,
          Normalized(at.neighbour.Normal() ^ at.tangent), at.neighbour};
}

}  // namespace occ_spatch
