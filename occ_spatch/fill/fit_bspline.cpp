#include <algorithm>
#include <cmath>

#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/brep/geometry.hpp"
#include "occ_spatch/fill/attach_pcurves.hpp"
#include "occ_spatch/fill/describe_samples.hpp"
#include "occ_spatch/fill/fit_draft.hpp"
#include "occ_spatch/fill/fit_knots.hpp"
#include "occ_spatch/fill/fit_surfaces.hpp"

namespace occ_spatch {
namespace {

// This bounds the time of a hole to seconds.
constexpr int kMostPoles = 1500;

bool PlaceIslands(SampledRim& rim) {
  const FaceSampler draft = DraftAcross(rim.loops.front());
  const double accuracy = 1e-6 * (draft.Domain().High() - draft.Domain().Low()).Modulus();
  for (int l = 1; l < Size(rim.loops); ++l) {
    for (RimSample& sample : rim.loops[l]) {
      const std::optional<FaceSampler::Point> foot = draft.Project(sample.point, accuracy);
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
  KnotSearch(const Outline& outline, const FillOptions& options, const RimSampler& sampler,
             SampledRim rim, Verifier& verifier)
      : outline_(outline),
        options_(options),
        sampler_(sampler),
        rim_(std::move(rim)),
        verifier_(verifier) {
    const Region region = RegionOf(rim_);
    const int degree = std::min(5, options.conversion.max_degree);
    // One span often meets the limits at the rim, but is too stiff to be fair inside.
    knots_ = {KnotsAround(region, 1, degree, 2), KnotsAround(region, 2, degree, 2)};
  }

  std::optional<Filling> Run() {
    double best = HUGE_VAL;
    for (int stalls = 0, flaws = 0, misses = 0; stalls < 3 && flaws < 2 && misses < 4;) {
      verifier_.CheckCancelled();
      sampler_.Subdivide(rim_, 12, [&](int, const RimSample& a, const RimSample& b) {
        return AreFarApart(knots_, a, b);
      });
      const BSplineFit fit = FitBSpline(rim_, knots_[0], knots_[1]);
      if (fit.report.excess.empty()) break;
      if (fit.report.Met()) {
        Filling filling = Finish(fit);
        const Verdict verdict = Holds(fit.report) ? verifier_.Judge(filling) : Verdict::Flawed;
        if (verdict == Verdict::Accepted) return filling;
        if (verdict == Verdict::Missed) {
          sampler_.Densify(rim_, verifier_.Latest().edges);
          ++misses;
          continue;
        }
        ++flaws;
      } else {
        verifier_.Note(rim_, fit.report);
        stalls = fit.report.worst < 0.7 * best ? 0 : stalls + 1;
        best = std::min(best, fit.report.worst);
      }
      if (!Refine(fit.report)) break;
    }
    return std::nullopt;
  }

 private:
  /// @return Whether that gave new knots, and not too many.
  bool Refine(const FitReport& fit) {
    const auto poles = [&] { return knots_[0].Poles() * knots_[1].Poles(); };
    const int before = poles();
    const KnotGrid coarse = knots_;
    // If there are too many, only the worst places get new knots.
    for (const double share : {0.4, 0.7, 0.95}) {
      knots_ = coarse;
      HalveSpans(knots_, rim_, fit, fit.Met() ? 0 : std::max(0.8, share * fit.worst),
                 4 * options_.tolerance);
      if (!clustered_) AddCurvatureBreaks(knots_, rim_, outline_);
      if (poles() <= kMostPoles) break;
    }
    if (poles() > kMostPoles && !clustered_) {
      knots_ = coarse;
      HalveSpans(knots_, rim_, fit, 0.4 * fit.worst, 4 * options_.tolerance);
    }
    clustered_ = true;
    return poles() > before && poles() <= kMostPoles;
  }

  /// Whether the rim is still within the knots.
  bool Holds(const FitReport& fit) const {
    return std::all_of(fit.uv.begin(), fit.uv.end(), [&](const gp_XY& uv) {
      return uv.X() > knots_[0].breaks.front() && uv.X() < knots_[0].breaks.back() &&
             uv.Y() > knots_[1].breaks.front() && uv.Y() < knots_[1].breaks.back();
    });
  }

  Filling Finish(const BSplineFit& fit) const {
    Filling filling{FillSurface::BSpline, knots_[0].degree, {}, {}};
    filling.surfaces.faces = {MakeSurface(fit.net, knots_[0], knots_[1])};
    PatchReport& report = filling.surfaces.report;
    report.form = Form::Spline;
    report.exact = true;
    report.degree = {knots_[0].degree, knots_[1].degree};
    report.faces = 1;
    report.poles = Size(fit.net.Cells());
    report.weights = {1, 1};
    filling.trims =
        TrimsOnSurface(outline_, *filling.surfaces.faces[0], rim_, fit.report, options_);
    for (int l = 0; l < Size(rim_.loops); ++l) {
      for (const RimSample& sample : rim_.loops[l]) ++filling.trims[l][sample.edge].samples;
    }
    return filling;
  }

  const Outline& outline_;
  const FillOptions& options_;
  const RimSampler& sampler_;
  SampledRim rim_;
  Verifier& verifier_;
  KnotGrid knots_;
  bool clustered_ = false;
};

}  // namespace

std::optional<Filling> FitTrimmedBSpline(const Outline& outline, const FillOptions& options,
                                         Verifier& verifier) {
  const RimSampler sampler(outline, options);
  const SampledRim samples = sampler.Samples();
  int tried = 0;
  for (const Flattening flattening : FlatteningsFor(samples)) {
    SampledRim rim = samples;
    if (!Flatten(rim, flattening)) continue;
    if (flattening != Flattening::Projection && rim.loops.size() > 1 && !PlaceIslands(rim))
      continue;
    if (auto filling = KnotSearch(outline, options, sampler, std::move(rim), verifier).Run())
      return filling;
    if (++tried == 2) break;
  }
  return std::nullopt;
}

}  // namespace occ_spatch
