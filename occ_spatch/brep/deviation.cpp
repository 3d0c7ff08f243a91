#include "occ_spatch/brep/deviation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <GeomAdaptor_Surface.hxx>

#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/brep/jet.hpp"
#include "occ_spatch/patch/domain.hpp"
#include "occ_spatch/patch/evaluate.hpp"

namespace occ_spatch {
namespace {

/// Like max, but a NaN counts as infinite.
void Raise(double& most, double value) {
  most = std::isnan(value) ? std::numeric_limits<double>::infinity() : std::max(most, value);
}

Deviation Measure(const SPatch& patch, const Sheets& sheets,
                  const std::vector<Handle(Geom_Surface)>& surfaces, std::vector<gp_XY> samples,
                  bool parallel, const Message_ProgressRange& range) {
  // The adaptor expands one cell at a time, so visit each cell once.
  if (sheets.u.Spans() > 1) {
    const auto cell = [&](const gp_XY& uv) {
      return std::pair(sheets.u.Span(uv.X()), sheets.v.Span(uv.Y()));
    };
    std::stable_sort(samples.begin(), samples.end(),
                     [&](const gp_XY& a, const gp_XY& b) { return cell(a) < cell(b); });
  }
  const Domain domain(patch.Sides());
  std::vector<Deviation> deviations(surfaces.size());
  ForEach(Size(surfaces), parallel, range, [&](int face, const Message_ProgressRange&) {
    Deviation& deviation = deviations[face];
    std::vector<gp_XY> points(samples.size());
    for (int k = 0; k < Size(samples); ++k) {
      points[k] = domain.Turned(sheets.layout.chart.Point(samples[k]), face);
    }
    const std::vector<gp_XYZ> truth = Evaluate(patch, points);
    const GeomAdaptor_Surface adaptor(surfaces[face]);
    for (int k = 0; k < Size(samples); ++k) {
      const gp_XY& uv = samples[k];
      Raise(deviation.direct, (JetAt(*surfaces[face], uv).point - truth[k]).Modulus());
      Raise(deviation.adaptor, adaptor.Value(uv.X(), uv.Y()).Distance(truth[k]));
    }
  });
  Deviation worst;
  for (const Deviation& face : deviations) {
    worst = {std::max(worst.direct, face.direct), std::max(worst.adaptor, face.adaptor)};
  }
  return worst;
}

}  // namespace

Deviation MeasureExact(const SPatch& patch, const Sheets& sheets,
                       const std::vector<Handle(Geom_Surface)>& surfaces) {
  const int per_trim = 2 + sheets.u.degree / 4;
  const std::vector<Trim>& trims = sheets.layout.trims;
  gp_XY middle;
  for (const Trim& trim : trims) middle += trim.start / Size(trims);
  std::vector<gp_XY> samples;
  for (int j = 0; j < per_trim * Size(trims); ++j) {
    const gp_XY rim = trims[j / per_trim].At(1.0 * (j % per_trim) / per_trim);
    for (const double ring : {0.4, 0.85, 1.0}) samples.push_back(rim + (1 - ring) * (middle - rim));
  }
  return Measure(patch, sheets, surfaces, std::move(samples), false, {});
}

Deviation MeasureFit(const SPatch& patch, const Sheets& sheets,
                     const std::vector<Handle(Geom_Surface)>& surfaces, bool parallel,
                     const Message_ProgressRange& range) {
  const std::vector<double> sites = sheets.u.Sites(4);
  std::vector<gp_XY> samples;
  for (const double u : sites) {
    for (const double v : sites) samples.emplace_back(u, v);
  }
  return Measure(patch, sheets, surfaces, std::move(samples), parallel, range);
}

}  // namespace occ_spatch
