#include <algorithm>
#include <array>
#include <cmath>

#include <BRep_Tool.hxx>

#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/brep/choose_form.hpp"
#include "occ_spatch/brep/geometry.hpp"
#include "occ_spatch/brep/tangles.hpp"
#include "occ_spatch/fill/candidate/trimming.hpp"
#include "occ_spatch/fill/holes/coarse_fit.hpp"
#include "occ_spatch/fill/holes/rim_samples.hpp"
#include "occ_spatch/fill/surfaces/drape.hpp"
#include "occ_spatch/fill/surfaces/kinds.hpp"
#include "occ_spatch/fill/surfaces/knot_grid.hpp"
#include "occ_spatch/fill/surfaces/untangle.hpp"

namespace occ_spatch {
namespace {

// These bound the time of a search to about a second, and to a fifth of that in a hurry.
constexpr int kMostPoles = 1500;
constexpr int kMostPolesInAHurry = 550;
// A search ends after so many refinements that leave more than kLeastGain of the error, so many
// faces that are unsound, or so many that miss the limits between their samples.
constexpr int kMostStalls = 3;
constexpr double kLeastGain = 0.7;
constexpr int kMostFlaws = 2;
constexpr int kMostMisses = 4;
// A shaped face gets so many more of each, since a detail like a wing's nose takes many halvings.
constexpr int kPatienceWithDetail = 4;
// Spans are halved where the error is above the first of these shares of the worst that does not
// give too many poles, but never where it is well within its limit.
constexpr std::array<double, 3> kRefinedShares{0.4, 0.7, 0.95};
constexpr double kWellWithin = 0.8;
// In tolerances. A shorter span could only follow noise.
constexpr double kShortestSpan = 4;
// The steps between samples are halved at most this often.
constexpr int kMostHalvings = 12;
// A third way to lay the rim flat hardly ever succeeds where two have failed.
constexpr int kMostFlattenings = 2;
// The share of the domain within which islands are placed; they slide to their places later.
constexpr double kIslandAccuracy = 1e-6;
// Two fits are one shape if they are within this share of half the hole's width of each other, at
// one in so many points of the hatching.
constexpr double kSettledShare = 0.03;
constexpr int kSettledStride = 7;

/// Fades and guides ask for detail. Too few knots may meet them all the same, by swinging far out.
bool HasSettled(const Problem& problem, const Filling& coarse, const Filling& fine) {
  const double reach = kSettledShare * 2 * problem.Outer().area.Modulus() / problem.Outer().length;
  int count = 0;
  for (const FaceSampler::Line& line : coarse.measures.samplers.front().Hatching()) {
    for (const SurfacePoint& point : line.points) {
      if (count++ % kSettledStride != 0) continue;
      const auto foot = fine.measures.samplers.front().Project(point.jet.point, problem.limits.gap);
      if (!foot || (foot->jet.point - point.jet.point).Modulus() > reach) return false;
    }
  }
  return true;
}

bool PlaceIslands(SampledRim& rim) {
  const FaceSampler coarse = CoarseFit(rim.loops.front());
  const double accuracy =
      kIslandAccuracy * (coarse.Domain().High() - coarse.Domain().Low()).Modulus();
  for (int l = 1; l < Size(rim.loops); ++l) {
    for (RimSample& sample : rim.loops[l]) {
      const std::optional<FaceSampler::Point> foot = coarse.Project(sample.point, accuracy);
      if (!foot) return false;
      sample.uv = foot->uv;
      if (sample.kink_limit == 0) sample.normal = SquareTo(foot->jet.Normal(), sample.tangent);
    }
  }
  return !RegionOf(rim).Crossing();
}

/// Refines a B-spline on one flattening of the rim.
class KnotSearch {
 public:
  KnotSearch(const Problem& problem, const RimSampler& sampler, SampledRim rim, Judge& judge,
             bool hurried)
      : problem_(problem),
        sampler_(sampler),
        rim_(std::move(rim)),
        judge_(judge),
        hurried_(hurried) {
    const Region region = RegionOf(rim_);
    const int degree = std::min(kFairDegree, problem.conversion.max_degree);
    // One span often meets the limits at the rim, but is too stiff to be fair inside.
    knots_ = {KnotsAround(region, 1, degree, 2), KnotsAround(region, 2, degree, 2)};
    if (!problem.guides.empty()) drape_.emplace(problem, rim_);
  }

  std::optional<Filling> Run() {
    const int more = IsShaped(problem_) ? kPatienceWithDetail : 0;
    while (stalls_ < kMostStalls + more && flaws_ < kMostFlaws + more &&
           misses_ < kMostMisses + more) {
      judge_.CheckCancelled();
      sampler_.Subdivide(rim_, kMostHalvings, [&](int, const RimSample& a, const RimSample& b) {
        return AreFarApart(knots_, a, b);
      });
      if (drape_) drape_->Subdivide(rim_, knots_);
      const BSplineFit fit = FitBSpline(rim_, knots_[0], knots_[1]);
      if (fit.report.excess.empty() || !(fit.report.Met() ? AfterHit(fit) : AfterMiss(fit))) break;
    }
    if (latest_) Untangle();
    return std::move(latest_);
  }

 private:
  /// For a fit that meets the limits at its samples. @return Whether to fit again.
  bool AfterHit(const BSplineFit& fit) {
    Verdict verdict =
        Holds(fit.report)
            ? judge_.Submit(Finish(MakeSurface(fit.net, knots_[0], knots_[1]), rim_, fit.report))
            : Verdict();
    if (verdict.accepted) {
      if (latest_ && HasSettled(problem_, *latest_, *verdict.accepted)) return false;
      latest_ = std::move(verdict.accepted);
      latest_rim_ = rim_;
      latest_fit_ = fit.report;
      return IsShaped(problem_) && Refine(fit.report);
    }
    if (verdict.missed.empty()) {
      ++flaws_;
      return Refine(fit.report);
    }
    sampler_.Densify(rim_, verdict.missed);
    if (drape_) drape_->Subdivide(rim_, knots_, verdict.missed);
    ++misses_;
    return true;
  }

  /// The same for one that does not.
  bool AfterMiss(const BSplineFit& fit) {
    judge_.Note(rim_, fit.report);
    stalls_ = fit.report.worst < kLeastGain * best_ ? 0 : stalls_ + 1;
    best_ = std::min(best_, fit.report.worst);
    // A large net that has stalled is not worth more time, if there is less to ask for.
    const bool futile = stalls_ > 0 && Size(fit.net.Cells()) > kMostPolesInAHurry &&
                        CanYield(problem_) && !IsShaped(problem_);
    return !futile && Refine(fit.report);
  }

  /// @return Whether that gave new knots, and not too many.
  bool Refine(const FitReport& fit) {
    const auto poles = [&] { return knots_[0].Poles() * knots_[1].Poles(); };
    const int most = hurried_ && !IsShaped(problem_) ? kMostPolesInAHurry : kMostPoles;
    const int before = poles();
    const KnotGrid coarse = knots_;
    for (const double share : kRefinedShares) {
      knots_ = coarse;
      HalveSpans(knots_, rim_, fit, fit.Met() ? 0 : std::max(kWellWithin, share * fit.worst),
                 kShortestSpan * problem_.limits.gap);
      if (!clustered_) AddCurvatureBreaks(knots_, rim_, problem_);
      if (poles() <= most) break;
    }
    if (poles() > most && !clustered_) {
      knots_ = coarse;
      HalveSpans(knots_, rim_, fit, kRefinedShares[0] * fit.worst,
                 kShortestSpan * problem_.limits.gap);
    }
    clustered_ = true;
    return poles() > before && poles() <= most;
  }

  /// Whether the rim is still within the knots.
  bool Holds(const FitReport& fit) const {
    return std::all_of(fit.uv.begin(), fit.uv.end(), [&](const gp_XY& uv) {
      return uv.X() > knots_[0].breaks.front() && uv.X() < knots_[0].breaks.back() &&
             uv.Y() > knots_[1].breaks.front() && uv.Y() < knots_[1].breaks.back();
    });
  }

  /// Cures the accepted surface if it crosses itself, or else says that it does.
  void Untangle() {
    const auto fitted =
        Handle(Geom_BSplineSurface)::DownCast(BRep_Tool::Surface(latest_->candidate.faces.front()));
    if (!fitted || !SelfCrossingOf(*fitted)) return;
    const auto outline = latest_fit_.uv.begin();
    if (const Handle(Geom_Surface) cured =
            Untangled(*fitted, {outline, outline + Size(latest_rim_.loops.front())})) {
      Verdict verdict = judge_.Aside(problem_).Submit(Finish(cured, latest_rim_, latest_fit_));
      if (verdict.accepted) {
        latest_ = std::move(verdict.accepted);
        return;
      }
    }
    PatchReport& report = latest_->candidate.report;
    report.crosses_itself = true;
    report.warning = WarningOn(report);
  }

  Candidate Finish(const Handle(Geom_Surface) & surface, const SampledRim& rim,
                   const FitReport& fit) const {
    Candidate candidate = TrimFitted(problem_, surface, rim, fit);
    candidate.kind = FillSurface::BSpline;
    candidate.degree = knots_[0].degree;
    candidate.report = ReportOn(candidate.faces);
    return candidate;
  }

  const Problem& problem_;
  const RimSampler& sampler_;
  SampledRim rim_;
  Judge& judge_;
  bool hurried_;
  KnotGrid knots_;
  std::optional<Drape> drape_;
  bool clustered_ = false;
  std::optional<Filling> latest_;
  SampledRim latest_rim_;
  FitReport latest_fit_;
  double best_ = HUGE_VAL;
  int stalls_ = 0;
  int flaws_ = 0;
  int misses_ = 0;
};

}  // namespace

std::optional<Filling> ProposeBSpline(const Problem& problem, Judge& judge, Plans& /*plans*/) {
  const RimSampler sampler(problem);
  const SampledRim samples = sampler.Samples();
  int tried = 0;
  for (const Flattening flattening : FlatteningsFor(samples)) {
    SampledRim rim = samples;
    if (!Flatten(rim, flattening)) continue;
    if (flattening != Flattening::Projection && rim.loops.size() > 1 && !PlaceIslands(rim))
      continue;
    // One long search is enough, if there is less to ask for.
    const bool hurried = problem.hurried || (tried > 0 && CanYield(problem));
    if (auto filling = KnotSearch(problem, sampler, std::move(rim), judge, hurried).Run())
      return filling;
    if (++tried == kMostFlattenings) break;
  }
  return std::nullopt;
}

}  // namespace occ_spatch
