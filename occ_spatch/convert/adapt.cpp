#include "occ_spatch/convert/adapt.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

/// Knots that share the error evenly, given that a span's error goes with its length to the power
/// degree + 1. That holds only for short spans, so their number at most triples.
Knots Equidistribute(const Knots& knots, const std::vector<double>& errors, double target,
                     int most_spans) {
  const double worst = *std::max_element(errors.begin(), errors.end());
  const double order = 1.0 / (knots.degree + 1);
  const double fewest = std::pow(worst / target, order) / 4;
  std::vector<double> demand{0};
  for (const double error : errors) {
    const double wanted = std::pow(error / (0.7 * target), order);
    demand.push_back(demand.back() + std::max(wanted, fewest));
  }
  const double most = std::min(3 * knots.Spans(), most_spans);
  const auto spans =
      static_cast<int>(std::clamp(std::ceil(demand.back()), knots.Spans() + 1.0, most));

  Knots result{knots.degree, {knots.breaks.front()}};
  for (int k = 1, old = 0; k < spans; ++k) {
    const double level = demand.back() * k / spans;
    while (demand[old + 1] < level) ++old;
    const double t = (level - demand[old]) / (demand[old + 1] - demand[old]);
    result.breaks.push_back((1 - t) * knots.breaks[old] + t * knots.breaks[old + 1]);
  }
  result.breaks.push_back(knots.breaks.back());
  return result;
}

/// Knots crowd at a jump without end, until no spline can be solved on them.
bool HasCollapsed(const Knots& knots) {
  constexpr double kShortestSpan = 1e-8;
  const double least = kShortestSpan * (knots.breaks.back() - knots.breaks.front());
  return std::adjacent_find(knots.breaks.begin(), knots.breaks.end(), [&](double a, double b) {
           return b - a < least;
         }) != knots.breaks.end();
}

}  // namespace

void AdaptKnots(Knots knots, double target, int most_spans,
                const std::function<std::vector<double>(const Knots&)>& attempt) {
  double best = std::numeric_limits<double>::max();
  int spans_at_best = knots.Spans();
  while (true) {
    const std::vector<double> errors = attempt(knots);
    const double worst = *std::max_element(errors.begin(), errors.end());
    if (worst < best / 2) {
      best = worst;
      spans_at_best = knots.Spans();
    }
    const bool stalled = knots.Spans() > 2 * spans_at_best + 6;
    if (!std::isfinite(worst / target) || worst <= target || stalled) return;
    if (knots.Spans() >= most_spans) return;
    knots = Equidistribute(knots, errors, target, most_spans);
    if (HasCollapsed(knots)) return;
  }
}

SplineCurve FitCurve(const std::function<gp_XYZ(double)>& function, const Knots& knots,
                     double target, int most_spans) {
  constexpr int kParts = 6;
  SplineCurve curve;
  AdaptKnots(knots, target, most_spans, [&](const Knots& tried) {
    const std::vector<double> sites = tried.Sites(kParts);
    std::vector<gp_XYZ> values(sites.size());
    std::transform(sites.begin(), sites.end(), values.begin(), function);
    TensorNet poles(tried.Poles(), 1);
    for (int i = 0; i < Size(sites); i += kParts) poles(i / kParts, 0) = Weighted(values[i]);
    poles = Interpolate(poles, tried);
    for (Point4& pole : poles.Cells()) pole[3] = 1;

    const TensorNet samples = Sample(poles, tried, sites);
    std::vector<double> errors(tried.Spans());
    for (int i = 0; i < Size(sites); ++i) {
      double& error = errors[tried.Span(sites[i])];
      error = std::max(error, (Projected(samples(i, 0)) - values[i]).Modulus());
    }
    curve = {tried, poles.Cells(), *std::max_element(errors.begin(), errors.end())};
    return errors;
  });
  return curve;
}

}  // namespace occ_spatch
