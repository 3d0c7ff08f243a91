#include "occ_spatch/fill/surfaces/drape.hpp"

#include <algorithm>
#include <cmath>

#include <Bnd_Box2d.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/brep/geometry.hpp"
#include "occ_spatch/fair/flatten.hpp"
#include "occ_spatch/fill/holes/proximity.hpp"
#include "occ_spatch/fill/holes/refusal.hpp"

namespace occ_spatch {
namespace {

// Enough spans to come near any guides that one face can meet, and lines to find feet from.
constexpr int kSpans = 3;
constexpr int kDensity = 12;
// Limits that those spans can about meet: a share of the hole's radius, and degrees.
constexpr double kDrapeGap = 2e-3;
constexpr double kDrapeKink = 2;
// The first steps along a guide: for a length of the hole's radius, and for a turn of so many
// degrees; and for each span of its curve, up to a bound.
constexpr double kStepsForRadius = 8;
constexpr double kGuideDegreesPerStep = 7.5;
constexpr int kSamplesForSpan = 2;
constexpr int kMostSampledSpans = 32;
// They are halved at most this often at a time.
constexpr int kMostGuideHalvings = 8;
// The share of the hole's radius within which a foot is sought; it slides to its place later.
constexpr double kFootAccuracy = 1e-6;

RimSample SampleOf(const Problem& problem, int guide, double share) {
  const BoundaryPoint at = problem.guides[guide].At(share);
  RimSample sample;
  sample.point = at.point;
  sample.tangent = at.tangent;
  sample.gap_limit = problem.limits.gap;
  sample.edge = guide;
  sample.share = share;
  return sample;
}

RimLoop FirstSamples(const Problem& problem, int g) {
  const BoundaryEdge& guide = problem.guides[g];
  const int steps = static_cast<int>(
      std::ceil(std::max({2.0, kStepsForRadius * guide.Length() / problem.Outer().radius,
                          Degrees(guide.Turning()) / kGuideDegreesPerStep,
                          1.0 * kSamplesForSpan * std::min(guide.Spans(), kMostSampledSpans)})));
  RimLoop samples;
  for (int k = 0; k <= steps; ++k) {
    const double share = k == steps ? 1 : guide.ShareAtLength(guide.Length() * k / steps);
    samples.push_back(SampleOf(problem, g, share));
  }
  return samples;
}

FaceSampler Draped(const Problem& problem, SampledRim rim) {
  for (RimLoop& loop : rim.loops) {
    for (RimSample& sample : loop) {
      sample.gap_limit = kDrapeGap * problem.Outer().radius;
      if (sample.kink_limit > 0)
        sample.kink_limit = std::max(sample.kink_limit, Radians(kDrapeKink));
    }
  }
  for (int g = 0; g < Size(problem.guides); ++g) rim.guides.push_back(FirstSamples(problem, g));
  Region region = RegionOf(rim);
  const Knots u = KnotsAround(region, 1, kFairDegree, kSpans);
  const Knots v = KnotsAround(region, 2, kFairDegree, kSpans);
  return {FaceSurface(MakeSurface(DrapeBSpline(rim, u, v), u, v)), std::move(region), kDensity, 1};
}

Bnd_Box2d BoxOf(const RimLoop& samples) {
  Bnd_Box2d box;
  for (const RimSample& sample : samples) box.Add(gp_Pnt2d(sample.uv));
  return box;
}

/// Calls `visit` with the shares of two curves, wherever their chords cross in the domain.
template <class Visit>
void ForCrossings(const RimLoop& a, const RimLoop& b, const Visit& visit) {
  for (int i = 1; i < Size(a); ++i) {
    for (int j = 1; j < Size(b); ++j) {
      const gp_XY u = a[i].uv - a[i - 1].uv;
      const gp_XY v = b[j].uv - b[j - 1].uv;
      const gp_XY apart = b[j - 1].uv - a[i - 1].uv;
      const double s = (apart ^ v) / (u ^ v);
      const double t = (apart ^ u) / (u ^ v);
      if (!(s >= 0 && s <= 1 && t >= 0 && t <= 1)) continue;
      visit(a[i - 1].share + s * (a[i].share - a[i - 1].share),
            b[j - 1].share + t * (b[j].share - b[j - 1].share));
    }
  }
}

}  // namespace

Drape::Drape(const Problem& problem, SampledRim& rim)
    : problem_(problem), surface_(Draped(problem, rim)) {
  for (int g = 0; g < Size(problem.guides); ++g) {
    for (RimSample& sample : rim.guides.emplace_back(FirstSamples(problem, g))) Place(sample);
  }
  CheckCrossings(rim);
  for (RimLoop& loop : rim.loops) {
    for (RimSample& sample : loop) {
      if (sample.kink_limit == 0)
        sample.normal = SquareTo(surface_.Surface().At(sample.uv).Normal(), sample.tangent);
    }
  }
}

void Drape::Place(RimSample& sample) const {
  const std::optional<SurfacePoint> foot =
      surface_.Project(sample.point, kFootAccuracy * problem_.Outer().radius);
  if (!foot) {
    throw Refusal(HoleCause::GuidesDisagree,
                  Text("guide ", sample.edge + 1, " is not over the hole near ",
                       problem_.Where(sample.point)));
  }
  sample.uv = foot->uv;
  sample.normal = SquareTo(foot->jet.Normal(), sample.tangent);
}

void Drape::CheckCrossings(const SampledRim& rim) const {
  std::vector<Bnd_Box2d> boxes(rim.guides.size());
  std::transform(rim.guides.begin(), rim.guides.end(), boxes.begin(), BoxOf);
  for (int a = 0; a < Size(boxes); ++a) {
    for (int b = a + 1; b < Size(boxes); ++b) {
      if (boxes[a].IsOut(boxes[b])) continue;
      ForCrossings(rim.guides[a], rim.guides[b], [&](double s, double t) {
        const double apart = ClosestApproach(problem_.guides[a], s, problem_.guides[b], t);
        // Past the end of one, they may well meet in its next edge.
        if (apart <= 2 * problem_.limits.gap || std::min({s, t, 1 - s, 1 - t}) == 0) return;
        throw Refusal(HoleCause::GuidesDisagree,
                      Text("guides ", a + 1, " and ", b + 1, " pass each other ", apart,
                           " mm apart at ", problem_.Where(problem_.guides[a].Point(s)),
                           ", so one would be missed by ", apart / 2, " mm"));
      });
    }
  }
}

void Drape::Subdivide(SampledRim& rim, const KnotGrid& knots, const EdgeSet& missed) const {
  for (int g = 0; g < Size(rim.guides); ++g) {
    RimLoop& samples = rim.guides[g];
    for (int level = 0, before = 0; level < kMostGuideHalvings && Size(samples) > before; ++level) {
      before = Size(samples);
      const bool all = level == 0 && missed.count({kOnGuide, g}) > 0;
      RimLoop finer{samples.front()};
      for (int k = 1; k < before; ++k) {
        if (all || AreFarApart(knots, samples[k - 1], samples[k])) {
          const double share = (samples[k - 1].share + samples[k].share) / 2;
          Place(finer.emplace_back(SampleOf(problem_, g, share)));
        }
        finer.push_back(samples[k]);
      }
      samples = std::move(finer);
    }
  }
}

}  // namespace occ_spatch
