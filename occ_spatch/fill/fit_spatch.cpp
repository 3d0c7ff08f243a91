#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/attach_pcurves.hpp"
#include "occ_spatch/fill/describe_samples.hpp"
#include "occ_spatch/fill/fit_surfaces.hpp"
#include "occ_spatch/patch/domain.hpp"

namespace occ_spatch {
namespace {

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
    return (edges[e].Point(share) - edges[e].Point(std::abs(share - 1e-6))).Modulus() / 1e-6;
  };
  bool own = true;
  for (int e = rim[first].edge; e <= rim[end - 1].edge; ++e) {
    own =
        own && edges[e].Spans() == 1 && std::min(speed(e, 0), speed(e, 1)) > edges[e].Length() / 4;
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

SampledRim OnPolygon(const Outline& outline, const RimSampler& sampler) {
  const Loop& loop = outline.loops.front();
  const Domain domain(loop.hole.sides);
  SampledRim rim = sampler.Samples();
  for (int s = 0, side = 0; s < Size(loop.sides); ++side) {
    const int first = loop.first_samples[loop.sides[s++].first];
    while (s < Size(loop.sides) && !loop.sides[s].at_corner) ++s;
    Spread(loop, rim.loops[0], first, loop.first_samples[loop.sides[s - 1].end], domain, side);
  }
  return rim;
}

class DepthSearch {
 public:
  DepthSearch(const Outline& outline, const FillOptions& options, Plans& plans, Verifier& verifier)
      : outline_(outline),
        options_(options),
        plans_(plans),
        verifier_(verifier),
        domain_(outline.loops.front().hole.sides),
        sampler_(outline, options),
        rim_(OnPolygon(outline, sampler_)) {}

  std::optional<Filling> Run() {
    const std::vector<int> depths = Depths(domain_.Sides(), options_.conversion);
    double previous = HUGE_VAL;
    for (int k = 0, retries = 0; k < Size(depths); ++k) {
      verifier_.CheckCancelled();
      Densify(depths[k]);
      const SPatchFit fit = FitSPatch(rim_, domain_.Sides(), depths[k]);
      if (!fit.patch) {
        verifier_.Note(rim_, fit.report);
        // At the rate of this step, the remaining ones would not reach the limits. But polynomial
        // neighbours are met all at once, at depth 5 if they are a cage's patches.
        const double rate = std::min(1.0, fit.report.worst / previous);
        const double outlook = fit.report.worst * std::pow(rate / 2, Size(depths) - 1 - k);
        if (depths[k] >= 5 && !(outlook < 2)) break;
        previous = fit.report.worst;
        continue;
      }
      std::optional<Filling> filling = Convert(fit, 20 * std::pow(30, retries));
      const Verdict verdict = filling ? verifier_.Judge(*filling) : Verdict::Flawed;
      if (verdict == Verdict::Accepted) return filling;
      if (verdict == Verdict::Flawed) break;
      sampler_.Densify(rim_, verifier_.Latest().edges);
      if (retries++ == 0) --k;
      retries = std::min(retries, 1);
    }
    return std::nullopt;
  }

 private:
  /// To twice as many as the depth, spaced like Chebyshev's points.
  void Densify(int depth) {
    const double half = (domain_.Vertex(1) - domain_.Vertex(0)).Modulus() / 2;
    const auto angle = [&](const RimSample& s) {
      return std::acos(std::max(-1.0, 1 - (s.uv - domain_.Vertex(s.side)).Modulus() / half));
    };
    sampler_.Subdivide(rim_, 6, [&](int, const RimSample& a, const RimSample& b) {
      return angle(b) - angle(a) > kPi / (1.5 * depth + 1.1);
    });
  }

  /// @param closeness The tolerance over that of the form fit, which bends the normals too.
  std::optional<Filling> Convert(const SPatchFit& fit, double closeness) const {
    Options conversion = options_.conversion;
    const bool automatic = conversion.form == Form::Auto;
    conversion.tolerance = options_.tolerance / closeness;
    conversion.exact = conversion.exact || automatic;
    Filling filling{FillSurface::SPatch, fit.patch->Depth(), {}, {}};
    try {
      filling.surfaces = ChooseForm(*fit.patch, conversion, plans_);
    } catch (const Error& error) {
      if (!automatic) throw Refusal(HoleCause::NoSoundForm, error.what());
      return std::nullopt;
    }
    if (automatic && filling.surfaces.faces.size() > 1) return std::nullopt;
    filling.trims = TrimsOnSPatch(outline_.loops[0], *fit.patch, filling.surfaces.layout,
                                  rim_.loops[0], fit.report, options_);
    return filling;
  }

  const Outline& outline_;
  const FillOptions& options_;
  Plans& plans_;
  Verifier& verifier_;
  Domain domain_;
  RimSampler sampler_;
  SampledRim rim_;
};

}  // namespace

bool SuitsSPatch(const Outline& outline, const FillOptions& options) {
  const Loop& loop = outline.loops.front();
  if (outline.loops.size() > 1 || loop.hole.sides < 3 || loop.hole.sides > 8) return false;
  const RimLoop rim = RimSampler(outline, options).Samples().loops.front();
  return std::all_of(loop.sides.begin(), loop.sides.end(), [&](const LoopSide& side) {
    const int k = loop.first_samples[side.first];
    const double turn =
        AngleAbout(rim[Wrap(k - 1, Size(rim))].tangent, rim[k].tangent, rim[k].normal);
    return !side.at_corner || (turn > 0 && turn < Radians(179));
  });
}

std::optional<Filling> FitSPatchFaces(const Outline& outline, const FillOptions& options,
                                      Plans& plans, Verifier& verifier) {
  return DepthSearch(outline, options, plans, verifier).Run();
}

}  // namespace occ_spatch
