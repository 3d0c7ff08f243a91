#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/candidate/trimming.hpp"
#include "occ_spatch/fill/holes/rim_samples.hpp"
#include "occ_spatch/fill/surfaces/kinds.hpp"
#include "occ_spatch/patch/domain.hpp"

namespace occ_spatch {
namespace {

// With more sides a B-spline is the smaller surface.
constexpr int kMostPatchSides = 8;
// In degrees. A corner that turns further is a cusp, which no polygon maps to.
constexpr double kSharpestCorner = 179;
// The share of an edge over which its speed is taken.
constexpr double kSpeedStep = 1e-6;
// A curve that is slower at an end than this share of its mean speed would pinch the patch.
constexpr double kLeastSpeed = 0.25;
// Polynomial neighbours are met all at once: at this depth if they are a cage's patches.
constexpr int kCageDepth = 5;
// The search goes on while the error that it expects at the last depth is within this many limits.
constexpr double kHopefulExcess = 2;
// The tolerance over that of the form fit, which bends the normals too: at first, and after a miss.
constexpr std::array<double, 2> kCloseness{20, 600};
// The steps along a side, for each degree of depth and to spare; and how often they may be halved.
constexpr double kStepsForDepth = 1.5;
constexpr double kSpareSteps = 1.1;
constexpr int kMostStepHalvings = 6;

/// A face that the filler chooses for itself must suit other kernels.
Options ConversionFor(const Problem& problem) {
  Options options = problem.conversion;
  if (options.form == Form::Auto) {
    options.max_degree = std::min(options.max_degree, kPortableDegree);
    options.exact = true;
  }
  return options;
}

/// A lower depth may meet the limits at the rim, but is too stiff to be fair inside. Beyond these a
/// B-spline is the smaller surface, and quicker to fit and to use.
std::vector<int> Depths(int sides, const Options& options) {
  const std::array<std::vector<int>, 6> ladders{
      {{6, 8, 11, 14}, {5, 7, 9}, {4, 5, 6, 8}, {4, 5, 6}, {3, 4, 5}, {3, 4, 5}}};
  const int factor = options.form == Form::Bezier && sides > 4 ? sides - 2 : std::max(1, sides - 3);
  const int most = options.form == Form::Fit ? kMaxDepth : options.max_degree / factor;
  std::vector<int> depths;
  for (const int depth : ladders.at(sides - 3)) {
    if (depths.empty() || depths.back() < most)
      depths.push_back(std::max(3, std::min(depth, most)));
  }
  // A form that was asked for is tried, so that the converter can say what it lacks.
  if (most < 3 && options.form == Form::Auto) depths.clear();
  return depths;
}

/// Spreads the samples from `first` up to `end` along a side of the polygon. That is by length,
/// unless each edge is one polynomial: then its own parameter lets the patch follow it exactly.
void Spread(const Loop& loop, RimLoop& rim, int first, int end, const Domain& domain, int side) {
  const auto edges = loop.edges.begin();
  const auto speed = [&](int e, double share) {
    return (edges[e].Point(share) - edges[e].Point(std::abs(share - kSpeedStep))).Modulus() /
           kSpeedStep;
  };
  bool own = true;
  for (int e = rim[first].edge; e <= rim[end - 1].edge; ++e) {
    own = own && edges[e].Spans() == 1 &&
          std::min(speed(e, 0), speed(e, 1)) > kLeastSpeed * edges[e].Length();
  }
  std::vector<double> ways;
  double start = 0;
  double extent = 1;
  for (int k = first; k < end; ++k) {
    const int e = rim[k].edge;
    if (k > first && rim[k].share == 0) {
      start = ways.back();
      if (own) extent *= speed(e, 0) / speed(e - 1, 1);
    }
    ways.push_back(start + (own ? extent * rim[k].share : edges[e].LengthAt(rim[k].share)));
  }
  for (int k = first; k < end; ++k) {
    rim[k].side = side;
    rim[k].uv = domain.OnSide(side, ways[k - first] / ways.back());
  }
  // The patch has one point for the ends of two edges.
  RimSample& before = rim[Wrap(first - 1, Size(rim))];
  const gp_XYZ half = (rim[first].point - before.point) / 2;
  before.point = rim[first].point = before.point + half;
}

SampledRim OnPolygon(const Loop& loop, const RimSampler& sampler) {
  const Domain domain(loop.corners);
  SampledRim rim = sampler.Samples();
  int side = 0;
  for (const auto& [first, end] : loop.EdgesBetweenCorners())
    Spread(loop, rim.loops[0], loop.first_samples[first], loop.first_samples[end], domain, side++);
  return rim;
}

class DepthSearch {
 public:
  DepthSearch(const Problem& problem, Judge& judge, Plans& plans)
      : problem_(problem),
        plans_(plans),
        judge_(judge),
        domain_(problem.Outer().corners),
        sampler_(problem),
        rim_(OnPolygon(problem.Outer(), sampler_)) {}

  std::optional<Filling> Run() {
    const std::vector<int> depths = Depths(domain_.Sides(), ConversionFor(problem_));
    double previous = HUGE_VAL;
    bool missed = false;
    for (int k = 0; k < Size(depths); ++k) {
      judge_.CheckCancelled();
      Densify(depths[k]);
      const SPatchFit fit = FitSPatch(rim_, domain_.Sides(), depths[k]);
      if (!fit.patch) {
        judge_.Note(rim_, fit.report);
        // Each further depth is expected to gain twice what this one has.
        const double rate = std::min(1.0, fit.report.worst / previous);
        const double outlook = fit.report.worst * std::pow(rate / 2, Size(depths) - 1 - k);
        if (depths[k] >= kCageDepth && !(outlook < kHopefulExcess)) break;
        previous = fit.report.worst;
        continue;
      }
      std::optional<Candidate> candidate =
          Convert(*fit.patch, fit.report, kCloseness[missed ? 1 : 0]);
      if (!candidate) break;
      Verdict verdict = judge_.Submit(std::move(*candidate));
      if (verdict.missed.empty()) return std::move(verdict.accepted);
      sampler_.Densify(rim_, verdict.missed);
      if (!std::exchange(missed, true)) --k;
    }
    return std::nullopt;
  }

 private:
  /// The samples are spaced like Chebyshev's points.
  void Densify(int depth) {
    const double half = (domain_.Vertex(1) - domain_.Vertex(0)).Modulus() / 2;
    const auto angle = [&](const RimSample& s) {
      return std::acos(std::max(-1.0, 1 - (s.uv - domain_.Vertex(s.side)).Modulus() / half));
    };
    sampler_.Subdivide(rim_, kMostStepHalvings, [&](int, const RimSample& a, const RimSample& b) {
      return angle(b) - angle(a) > kPi / (kStepsForDepth * depth + kSpareSteps);
    });
  }

  std::optional<Candidate> Convert(const SPatch& patch, const FitReport& fit,
                                   double closeness) const {
    Options conversion = ConversionFor(problem_);
    const bool automatic = conversion.form == Form::Auto;
    conversion.tolerance = problem_.limits.gap / closeness;
    Surfaces surfaces;
    try {
      surfaces =
          ChooseForm(patch, conversion, plans_, automatic ? Unportable::Avoid : Unportable::Report);
    } catch (const Error& error) {
      if (!automatic) throw Refusal(HoleCause::NoSoundForm, error.what());
      return std::nullopt;
    }
    if (automatic && surfaces.faces.size() > 1) return std::nullopt;
    Candidate candidate = TrimSPatch(problem_, patch, surfaces, rim_.loops[0], fit);
    candidate.kind = FillSurface::SPatch;
    candidate.degree = patch.Depth();
    candidate.report = surfaces.report;
    candidate.rounding = surfaces.error;
    return candidate;
  }

  const Problem& problem_;
  Plans& plans_;
  Judge& judge_;
  Domain domain_;
  RimSampler sampler_;
  SampledRim rim_;
};

}  // namespace

bool SuitsSPatch(const Problem& problem) {
  const Loop& loop = problem.Outer();
  if (!problem.guides.empty()) return false;
  if (problem.loops.size() > 1 || loop.corners < 3 || loop.corners > kMostPatchSides) return false;
  const RimLoop rim = RimSampler(problem).Samples().loops.front();
  return std::all_of(loop.sides.begin(), loop.sides.end(), [&](const LoopSide& side) {
    const int k = loop.first_samples[side.first];
    const double turn =
        AngleAbout(rim[Wrap(k - 1, Size(rim))].tangent, rim[k].tangent, rim[k].normal);
    return !side.at_corner || (turn > 0 && turn < Radians(kSharpestCorner));
  });
}

std::optional<Filling> ProposeSPatch(const Problem& problem, Judge& judge, Plans& plans) {
  return SuitsSPatch(problem) ? DepthSearch(problem, judge, plans).Run() : std::nullopt;
}

}  // namespace occ_spatch
