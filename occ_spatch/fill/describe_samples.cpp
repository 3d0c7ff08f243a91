#include "occ_spatch/fill/describe_samples.hpp"

#include <algorithm>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fair/flatten.hpp"

namespace occ_spatch {
namespace {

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

}  // namespace

gp_XYZ Target(const BoundaryPoint& at, double tolerance) {
  const gp_XYZ stray = at.point - at.neighbour.point;
  const double excess = 4 * stray.Modulus() / tolerance;
  return excess <= 1 ? at.point : at.neighbour.point + stray / excess;
}

double NeighbourCurvature(const Outline& outline) {
  double largest = 0.01 / outline.loops.front().radius;
  for (const Loop& loop : outline.loops) {
    for (const LoopSample& sample : loop.samples) {
      if (loop.sides[loop.SideOf(sample.edge)].goal.continuity != Continuity::G0)
        largest = std::max(largest, sample.at.neighbour.LargestCurvature());
    }
  }
  return largest;
}

RimLoop SampleAsCreased(const Loop& loop) {
  RimLoop samples(loop.samples.size());
  std::transform(loop.samples.begin(), loop.samples.end(), samples.begin(), Bare);
  GuessNormals(samples);
  return samples;
}

RimSampler::RimSampler(const Outline& outline, const FillOptions& options)
    : outline_(outline),
      options_(options),
      jump_limit_(options.curvature / 100 * NeighbourCurvature(outline)) {}

RimSample RimSampler::Sample(const Loop& loop, const LoopSample& source) const {
  RimSample sample = Bare(source);
  sample.point = Target(source.at, options_.tolerance);
  sample.gap_limit = options_.tolerance - (sample.point - source.at.neighbour.point).Modulus();
  sample.normal = source.at.neighbour.Normal();
  const Goal& goal = loop.sides[loop.SideOf(source.edge)].goal;
  if (sample.normal.SquareModulus() == 0) return sample;
  sample.firm = goal.continuity != Continuity::G0;
  sample.kink_limit = Radians(sample.firm ? options_.angle : goal.wished_kink);
  if (goal.continuity == Continuity::G2) {
    sample.curvature = source.at.CrossCurvature();
    sample.jump_limit = jump_limit_;
  }
  return sample;
}

SampledRim RimSampler::Samples() const {
  SampledRim rim{{}, outline_.through};
  for (const Loop& loop : outline_.loops) {
    RimLoop& samples = rim.loops.emplace_back();
    for (const LoopSample& source : loop.samples) samples.push_back(Sample(loop, source));
    if (rim.loops.size() == 1) {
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
    const Loop& loop = outline_.loops[l];
    for (int level = 0, before = 0; level < levels && Size(rim.loops[l]) > before; ++level) {
      before = Size(rim.loops[l]);
      RimLoop finer;
      for (int k = 0; k < before; ++k) {
        const RimSample& b = rim.loops[l][k];
        if (b.share > 0 && too_far(l, finer.back(), b)) {
          const RimSample& a = finer.back();
          const double share = (a.share + b.share) / 2;
          RimSample middle = Sample(loop, {b.edge, share, loop.edges[b.edge].At(share, 2)});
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
