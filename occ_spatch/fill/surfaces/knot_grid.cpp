#include "occ_spatch/fill/surfaces/knot_grid.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace occ_spatch {
namespace {

// The rim runs along a span if it gets this share as far in it as in the span that crosses it.
constexpr double kLeastReach = 0.3;
// Ordinary spans can follow a change that takes more than this share of the surface.
constexpr double kSlowChange = 1.0 / 120;
// A knot that is nearer than this share of a cluster's spacing stands for one of the cluster.
constexpr double kSameKnot = 0.4;
// With fewer samples on a span, a quintic can swing between them.
constexpr double kSamplesOnSpan = 4.4;

/// A parameter counted in spans.
double InSpans(const Knots& knots, double t) {
  const int span = knots.Span(t);
  return span + (t - knots.breaks[span]) / (knots.breaks[span + 1] - knots.breaks[span]);
}

void MarkSpans(const KnotGrid& knots, const gp_XY& uv, const gp_XY& way,
               std::array<std::set<int>, 2>& marked) {
  // The errors come from the direction whose spans are the longer along the rim.
  std::array<int, 2> spans{};
  std::array<double, 2> reach{};
  for (const int axis : {0, 1}) {
    const std::vector<double>& breaks = knots[axis].breaks;
    spans[axis] = knots[axis].Span(uv.Coord(axis + 1));
    reach[axis] = std::abs(way.Coord(axis + 1)) * (breaks[spans[axis] + 1] - breaks[spans[axis]]);
  }
  for (const int axis : {0, 1}) {
    if (reach[axis] >= kLeastReach * reach[1 - axis]) marked[axis].insert(spans[axis]);
  }
}

double Twist(const Jet& face, const gp_XYZ& a, const gp_XYZ& b) {
  return (face.Curvature(a + b) - face.Curvature(a - b)) / 4;
}

void InsertCluster(std::vector<double>& breaks, double at, double spacing) {
  if (!(spacing < kSlowChange * (breaks.back() - breaks.front()))) return;
  for (const double offset : {-1.5, -0.5, 0.5, 1.5}) {
    const double t = at + offset * spacing;
    const auto above = std::lower_bound(breaks.begin(), breaks.end(), t);
    if (above == breaks.begin() || above == breaks.end()) continue;
    if (std::min(*above - t, t - above[-1]) >= kSameKnot * spacing) breaks.insert(above, t);
  }
}

}  // namespace

bool AreFarApart(const KnotGrid& knots, const RimSample& a, const RimSample& b) {
  double steps = 0;
  for (const int axis : {0, 1}) {
    // Few spans have more poles each.
    const double per_span = kSamplesOnSpan * (1 + 1.0 / knots[axis].Spans());
    steps += per_span * std::abs(InSpans(knots[axis], b.uv.Coord(axis + 1)) -
                                 InSpans(knots[axis], a.uv.Coord(axis + 1)));
  }
  return steps > 1;
}

void HalveSpans(KnotGrid& knots, const SampledRim& rim, const FitReport& fit, double from,
                double shortest) {
  std::array<std::set<int>, 2> marked;
  int k = 0;
  for (const RimLoop& loop : rim.loops) {
    for (int j = 0; j < Size(loop); ++j, ++k) {
      if (fit.excess[k].Worst() < from) continue;
      // Curvature across the rim needs spans across it too.
      const gp_XY way = loop[loop[j].share == 1 ? j - 1 : j + 1].uv - loop[j].uv;
      MarkSpans(knots, loop[j].uv, loop[j].jump_limit > 0 ? gp_XY(1, 1) : way, marked);
    }
  }
  // A guide needs spans along it, and across it to keep clear of the next.
  for (; k < Size(fit.uv); ++k) {
    if (fit.excess[k].Worst() >= from) MarkSpans(knots, fit.uv[k], {1, 1}, marked);
  }
  for (const int axis : {0, 1}) {
    std::vector<double>& breaks = knots[axis].breaks;
    for (auto span = marked[axis].rbegin(); span != marked[axis].rend(); ++span) {
      const double length = breaks[*span + 1] - breaks[*span];
      if (length > shortest) breaks.insert(breaks.begin() + *span + 1, breaks[*span] + length / 2);
    }
  }
}

void AddCurvatureBreaks(KnotGrid& knots, const SampledRim& rim, const Problem& problem) {
  const auto is_tangent = [](const RimSample& s) { return s.firm && s.kink_limit > 0; };
  for (int l = 0; l < Size(rim.loops); ++l) {
    const RimLoop& loop = rim.loops[l];
    for (int k = 0; k < Size(loop); ++k) {
      const RimSample& a = loop[Wrap(k - 1, Size(loop))];
      const RimSample& b = loop[k];
      if (b.share != 0 || !is_tangent(a) || !is_tangent(b)) continue;
      const double clash =
          Twist(problem.loops[l].edges[a.edge].At(1, 2).neighbour, a.tangent, b.tangent) -
          Twist(problem.loops[l].edges[b.edge].At(0, 2).neighbour, a.tangent, b.tangent);
      const gp_XY in = a.uv - loop[Wrap(k - 2, Size(loop))].uv;
      const gp_XY out = loop[k + 1].uv - b.uv;
      const int axis = in.X() * out.X() >= in.Y() * out.Y() ? 0 : 1;
      InsertCluster(knots[axis].breaks, b.uv.Coord(axis + 1), b.kink_limit / std::abs(clash));
    }
  }
}

}  // namespace occ_spatch
