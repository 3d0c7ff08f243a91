#include "occ_spatch/fill/holes/rim_samples.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fair/flatten.hpp"
#include "occ_spatch/fill/holes/fades.hpp"

namespace occ_spatch {
namespace {

// The share of the tolerance that following a stray edge may take from the fit.
constexpr double kMostStray = 0.25;
// A fade may miss the angle that it aims for by about this share, so that fairness has a say.
constexpr double kFadeSlack = 0.25;

RimSample Bare(const LoopSample& source) {
  RimSample sample;
  sample.point = source.at.point;
  sample.tangent = source.at.tangent;
  sample.edge = source.edge;
  sample.share = source.share;
  return sample;
}

/// At a share between the samples k − 1 and k, by the polynomial through up to four of their edge.
gp_XY InterpolateUv(const RimLoop& loop, int k, double share) {
  const int first = loop[k - 1].share == 0 ? k - 1 : k - 2;
  const int last = loop[k].share == 1 ? k : k + 1;
  gp_XY uv;
  for (int i = first; i <= last; ++i) {
    double weight = 1;
    for (int j = first; j <= last; ++j)
      weight *= j == i ? 1 : (share - loop[j].share) / (loop[i].share - loop[j].share);
    uv += weight * loop[i].uv;
  }
  return uv;
}

/// At a corner the other side fixes how fast the surface leaves this one. So the bulge grows from
/// there, over half the width of the hole.
double BulgeAt(const Problem& problem, const Loop& loop, const LoopSample& source) {
  if (problem.bulge == 1 || loop.corners == 0) return problem.bulge;
  const double reach = 2 * problem.Outer().area.Modulus() / problem.Outer().length;
  double share = 1;
  for (const double distance : loop.FromEndsOfSide(source.edge, source.share))
    share *= 1 - std::pow(1 - std::min(1.0, distance / reach), 2);
  return std::pow(problem.bulge, share);
}

}  // namespace

gp_XYZ Target(const BoundaryPoint& at, double tolerance) {
  const gp_XYZ stray = at.point - at.neighbour.point;
  const double excess = stray.Modulus() / (kMostStray * tolerance);
  return excess <= 1 ? at.point : at.neighbour.point + stray / excess;
}

RimLoop SampleAsCreased(const Loop& loop) {
  RimLoop samples(loop.samples.size());
  std::transform(loop.samples.begin(), loop.samples.end(), samples.begin(), Bare);
  GuessNormals(samples);
  return samples;
}

RimSampler::RimSampler(const Problem& problem)
    : problem_(problem), jump_limit_(problem.limits.jump / 100 * NeighbourCurvature(problem)) {}

RimSample RimSampler::Sample(int loop, const LoopSample& source) const {
  RimSample sample = Bare(source);
  sample.point = Target(source.at, problem_.limits.gap);
  sample.gap_limit = problem_.limits.gap - (sample.point - source.at.neighbour.point).Modulus();
  sample.normal = source.at.neighbour.Normal();
  const Goal& goal = problem_.GoalAt(loop, source.edge);
  if (sample.normal.SquareModulus() == 0) return sample;
  sample.firm = goal.IsTangent();
  sample.kink_limit = Radians(sample.firm ? problem_.limits.kink : goal.wished_kink);
  if (sample.firm) sample.bulge = BulgeAt(problem_, problem_.loops[loop], source);
  if (const std::optional<Opening> opening = OpeningAt(problem_, loop, source.edge, source.share)) {
    sample.normal = std::cos(opening->angle) * sample.normal +
                    std::sin(opening->angle) * (sample.tangent ^ sample.normal);
    sample.kink_limit += kFadeSlack * std::abs(opening->angle);
    sample.firm = false;
  }
  if (goal.continuity == Continuity::G2) {
    sample.curvature = source.at.CrossCurvature();
    sample.jump_limit = jump_limit_;
  }
  return sample;
}

SampledRim RimSampler::Samples() const {
  SampledRim rim{{}, problem_.through};
  for (int l = 0; l < Size(problem_.loops); ++l) {
    const Loop& loop = problem_.loops[l];
    RimLoop& samples = rim.loops.emplace_back();
    for (const LoopSample& source : loop.samples) samples.push_back(Sample(l, source));
    if (l == 0) {
      GuessNormals(samples);
      continue;
    }
    const gp_XYZ normal = Normalized(loop.area).Reversed();
    for (RimSample& sample : samples) {
      if (sample.kink_limit == 0) sample.normal = SquareTo(normal, sample.tangent);
    }
  }
  return rim;
}

void RimSampler::Subdivide(
    SampledRim& rim, int levels,
    const std::function<bool(int, const RimSample&, const RimSample&)>& too_far) const {
  for (int l = 0; l < Size(rim.loops); ++l) {
    const Loop& loop = problem_.loops[l];
    for (int level = 0, before = 0; level < levels && Size(rim.loops[l]) > before; ++level) {
      before = Size(rim.loops[l]);
      RimLoop finer;
      for (int k = 0; k < before; ++k) {
        const RimSample& b = rim.loops[l][k];
        if (b.share > 0 && too_far(l, finer.back(), b)) {
          const RimSample& a = finer.back();
          const double share = (a.share + b.share) / 2;
          RimSample middle = Sample(l, {b.edge, share, loop.edges[b.edge].At(share, 2)});
          if (middle.kink_limit == 0) middle.normal = SquareTo(a.normal + b.normal, middle.tangent);
          middle.uv = InterpolateUv(rim.loops[l], k, share);
          middle.side = b.side;
          finer.push_back(middle);
        }
        finer.push_back(b);
      }
      rim.loops[l] = std::move(finer);
    }
  }
}

}  // namespace occ_spatch
