#include "occ_spatch/fill/holes/cracks.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <BRep_Tool.hxx>

#include "occ_spatch/fill/holes/posture.hpp"

namespace occ_spatch {
namespace {

// A crack is at least this many times longer than wide. A stouter gap is a hole.
constexpr double kSlenderness = 25;
// Neither the samples of an edge nor its tolerance show the very peak of its stray.
constexpr double kStrayMargin = 2;

/// The edges of a loop that a wider limit would sew.
struct CrackedPart {
  int edges = 0;
  double length = 0;
  double width = 0;
  bool is_blend = true;
};

CrackedPart CrackedPartOf(const Loop& loop, const Sewn& sewn) {
  CrackedPart part;
  for (int e = 0; e < Size(loop.edges); ++e) {
    const OpenCrack* crack = sewn.open_cracks.Seek(loop.edges[e].Edge());
    if (crack == nullptr) continue;
    ++part.edges;
    for (int k = loop.first_samples[e] + 1; k < loop.first_samples[e + 1]; ++k)
      part.length += (loop.At(k).point - loop.At(k - 1).point).Modulus();
    part.width = std::max(part.width, crack->width);
    part.is_blend = part.is_blend && crack->is_blend;
  }
  return part;
}

double SlackOf(const Loop& loop, const Sewn& sewn, double tolerance) {
  double widest = 0;
  // A rim without corners cannot show it, but its island may be off.
  bool apart = loop.corners == 0;
  for (int e = 0; e < Size(loop.edges); ++e) {
    const double* width = sewn.cracked_faces.Seek(loop.edges[e].Face());
    widest = std::max(widest, width == nullptr ? 0 : *width);
    const int k = loop.first_samples[e];
    apart = apart ||
            (loop.At(k).neighbour.point - loop.At(k - 1).neighbour.point).Modulus() > tolerance;
  }
  return apart ? widest : 0;
}

/// The limit that sews cracks of this width: a little more, in two digits.
double LimitToSew(double width) {
  const double digit = std::pow(10, std::floor(std::log10(width)) - 1);
  return std::ceil(1.02 * width / digit) * digit;
}

}  // namespace

double MarkCracks(std::vector<Loop>& loops, const Sewn& sewn, double tolerance) {
  std::set<int> with_islands;
  for (const Loop& loop : loops) with_islands.insert(loop.role.island_of);
  std::set<int> rings;
  double partial = 0;
  for (Loop& loop : loops) {
    loop.role.slack = SlackOf(loop, sewn, tolerance);
    const CrackedPart part = CrackedPartOf(loop, sewn);
    if (part.width == 0 || part.is_blend || part.length < 2 * kSlenderness * part.width) continue;
    // A flat ring is closed exactly by a plane, however narrow it is.
    if (with_islands.count(loop.role.number) > 0 && PlaneOf(loop, tolerance))
      rings.insert(loop.role.number);
    if (rings.count(loop.role.number) + rings.count(loop.role.island_of) > 0) continue;
    const double limit = LimitToSew(std::max(part.width, sewn.widest));
    if (part.edges == Size(loop.edges)) {
      loop.role.crack = limit;
    } else {
      partial = std::max(partial, limit);
    }
  }
  // One limit closes them all, so that the advice on any of them holds.
  double widest = 0;
  for (const Loop& loop : loops) widest = std::max(widest, loop.role.crack);
  for (Loop& loop : loops) loop.role.crack = loop.role.crack > 0 ? std::max(widest, partial) : 0;
  return partial;
}

double StrayOf(const std::vector<Loop>& loops, const FillOptions& options) {
  if (!options.solid || options.tolerance != FillOptions().tolerance) return 0;
  double widest = 0;
  for (const Loop& loop : loops) {
    for (const LoopSample& sample : loop.samples) {
      const double stray = (sample.at.point - sample.at.neighbour.point).Modulus();
      const double claimed = BRep_Tool::Tolerance(loop.edges[sample.edge].Edge());
      if (stray > options.tolerance) widest = std::max({widest, stray, claimed});
    }
  }
  return std::min(kStrayMargin * widest, kCrackShare * loops.front().size);
}

FillOptions WithSlack(FillOptions options, const std::vector<Loop>& loops) {
  if (options.tolerance != FillOptions().tolerance) return options;
  for (const Loop& loop : loops) options.tolerance = std::max(options.tolerance, loop.role.slack);
  return options;
}

}  // namespace occ_spatch
