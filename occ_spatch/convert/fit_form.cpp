#include "occ_spatch/convert/fit_form.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/convert/adapt.hpp"
#include "occ_spatch/patch/domain.hpp"
#include "occ_spatch/patch/evaluate.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

constexpr int kMostFitSpans = 160;

/// Degrees 7 to 9 need few poles and are still quick downstream. From the patch's depth on, the
/// boundary is exact, and so is all of a polynomial triangle or quad.
int FitDegree(const SPatch& patch, int max_degree) {
  const int lowest = patch.Sides() <= 4 && !patch.IsRational() ? 3 : 7;
  return std::min(std::clamp(patch.Depth(), lowest, 9), max_degree);
}

/// Interpolates one face, and raises `errors` to what each span adds, in u or in v.
TensorNet FitFace(const SPatch& patch, const Chart& chart, int face, const Knots& knots,
                  std::vector<double>& errors) {
  // Even sites are interpolated and odd ones checked. Where both are odd, the two errors just add.
  const Domain domain(patch.Sides());
  const std::vector<double> sites = knots.Sites(2);
  std::vector<std::array<int, 2>> nodes;
  std::vector<gp_XY> points;
  for (int i = 0; i < Size(sites); ++i) {
    for (int j = 0; j < Size(sites); j += 1 + i % 2) {
      nodes.push_back({i, j});
      points.push_back(domain.Turned(chart.Point({sites[i], sites[j]}), face));
    }
  }
  const std::vector<gp_XYZ> values = Evaluate(patch, points);

  TensorNet net(knots.Poles(), knots.Poles());
  for (int k = 0; k < Size(nodes); ++k) {
    const auto [i, j] = nodes[k];
    if (i % 2 + j % 2 == 0) net(i / 2, j / 2) = Weighted(values[k] - values[0]);
  }
  net = Interpolate(Interpolate(net, knots).Transposed(), knots);
  const TensorNet samples = Sample(Sample(net, knots, sites).Transposed(), knots, sites);
  for (int k = 0; k < Size(nodes); ++k) {
    const auto [i, j] = nodes[k];
    double& error = errors[knots.Span(sites[i % 2 == 1 ? i : j])];
    const Point4& sample = samples(i, j);
    const gp_XYZ miss = gp_XYZ(sample[0], sample[1], sample[2]) - (values[k] - values[0]);
    error = std::max(error, miss.Modulus());
  }
  for (Point4& p : net.Cells()) p = Weighted(gp_XYZ(p[0], p[1], p[2]) + values[0]);
  return net.Transposed();
}

/// Fewer spans for a large net if the target is below what doubles can hold: the error should come
/// quickly, with a figure that is merely the best reached.
int MostSpans(const SPatch& patch, double target) {
  if (target > Ball(patch.Net()).Rounding()) return kMostFitSpans;
  const double spans = std::sqrt(1e7 / (patch.Sides() * Size(patch.Net())));
  return std::clamp(static_cast<int>(spans), 1, kMostFitSpans);
}

}  // namespace

Sheets FitSheets(const SPatch& patch, const Options& options, double target, Plans& plans,
                 Message_ProgressScope& scope) {
  const int n = patch.Sides();
  Sheets sheets{plans.LayoutOf(n, n == 4 ? Cover::SideLines : Cover::BilinearKites), {}, {}, {}};
  sheets.nets.resize(sheets.layout.faces);
  const auto attempt = [&](const Knots& knots) {
    sheets.u = sheets.v = knots;
    std::vector<std::vector<double>> each(sheets.nets.size(), std::vector<double>(knots.Spans()));
    ForEach(Size(each), options.parallel, scope.Next(),
            [&](int face, const Message_ProgressRange&) {
              sheets.nets[face] = FitFace(patch, sheets.layout.chart, face, knots, each[face]);
            });
    std::vector<double> errors(knots.Spans());
    for (const std::vector<double>& face : each) {
      for (int k = 0; k < Size(errors); ++k) errors[k] = std::max(errors[k], face[k]);
    }
    return errors;
  };
  AdaptKnots({FitDegree(patch, options.max_degree)}, target / 2, MostSpans(patch, target), attempt);
  return sheets;
}

}  // namespace occ_spatch
