#include "occ_spatch/fill/mooring.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/geometry.hpp"
#include "occ_spatch/brep/jet.hpp"
#include "occ_spatch/convert/adapt.hpp"

namespace occ_spatch {
namespace {

/// One side of the hole beside the same side of the patch.
struct Pairing {
  /// The patch's parameter that is nearest to a point of a stretch.
  double Nearest(int stretch, double share) const {
    const gp_XYZ point = Target(path[stretch].At(share), tolerance);
    const auto closest = std::min_element(shore.samples.begin(), shore.samples.end(),
                                          [&](const Shore::Sample& a, const Shore::Sample& b) {
                                            return (a.target - point).SquareModulus() <
                                                   (b.target - point).SquareModulus();
                                          });
    return Project(boundary, point, parameters[closest - shore.samples.begin()]);
  }

  const Path& path;
  const Shore& shore;
  const std::vector<gp_Pnt>& boundary;
  const std::vector<double>& parameters;
  double tolerance;
};

/// A berth, with the side's parameters at its ends.
struct Span {
  Berth berth;
  double start = 0;
  double end = 1;
};

/// With `halve`, a span ends at the middle of the side: at a vertex, or else in a cut.
std::vector<Span> CutIntoSpans(const Pairing& pairing, bool halve) {
  std::vector<Span> spans;
  double start = 0;
  for (int k = 0; k < Size(pairing.path); ++k) {
    double end = k + 1 == Size(pairing.path) ? 1 : pairing.Nearest(k, 1);
    if (halve && std::abs(end - 0.5) * pairing.shore.length < pairing.tolerance / 4) end = 0.5;
    double cut = 0;
    if (halve && start < 0.5 && end > 0.5) {
      for (int bit = 1; bit <= 50; ++bit) {
        const double further = cut + std::ldexp(1.0, -bit);
        if (pairing.Nearest(k, further) <= 0.5) cut = further;
      }
      spans.push_back({{k, 0, cut, {}}, start, 0.5});
      start = 0.5;
    }
    spans.push_back({{k, cut, 1, {}}, start, end});
    start = end;
  }
  return spans;
}

/// On the edge's own parameter, to an error on the surface that is small beside the tolerance.
SplineCurve FitPcurve(const Pairing& pairing, const Span& span, const Trim& trim, double size,
                      int degree) {
  const Berth& berth = span.berth;
  const Stretch& stretch = pairing.path[berth.stretch];
  const double start_shift = span.start - pairing.Nearest(berth.stretch, berth.from);
  const double end_shift = span.end - pairing.Nearest(berth.stretch, berth.to);
  const auto uv = [&](double t) {
    const double share = stretch.Share(t);
    const double way = (share - berth.from) / (berth.to - berth.from);
    const gp_XY point = trim.AtSide(pairing.Nearest(berth.stretch, share) +
                                    (1 - way) * start_shift + way * end_shift);
    return gp_XYZ(point.X(), point.Y(), 0);
  };
  const double a = stretch.Parameter(berth.from);
  const double b = stretch.Parameter(berth.to);
  return FitCurve(uv, {degree, {std::min(a, b), std::max(a, b)}}, 0.02 * pairing.tolerance / size,
                  100);
}

/// The normal at the point of the unit square that is nearest to `point`, from a start close to it.
gp_XYZ NormalNearest(const Geom_Surface& surface, gp_XY uv, const Jet& start, const gp_XYZ& point) {
  const gp_XYZ miss = point - start.point;
  const gp_XYZ normal = start.du ^ start.dv;
  if (normal.SquareModulus() == 0) return {};
  uv += gp_XY((miss ^ start.dv) * normal, (start.du ^ miss) * normal) / normal.SquareModulus();
  const bool inside = std::min(uv.X(), uv.Y()) >= 0 && std::max(uv.X(), uv.Y()) <= 1;
  return inside ? JetAt(surface, uv).Normal() : gp_XYZ();
}

void Measure(const Stretch& stretch, const Geom_Surface& surface, int steps, Berth& berth,
             Mooring& mooring) {
  for (int k = 0; k <= steps; ++k) {
    const double share = berth.from + (berth.to - berth.from) * (1 - std::cos(kPi * k / steps)) / 2;
    const RimPoint at = stretch.At(share);
    const gp_XY uv = berth.rim.pcurve->Value(stretch.Parameter(share)).XY();
    const Jet jet = JetAt(surface, uv);
    const double gap = (jet.point - at.neighbour.point).Modulus();
    // Where the faces overlap by the gap, a tight bend turns the normal within that distance.
    const double kink =
        std::max(Kink(jet.Normal(), at.neighbour.normal),
                 Kink(NormalNearest(surface, uv, jet, at.neighbour.point), at.neighbour.normal));
    if (gap > mooring.miss.gap) mooring.widest = at.point;
    if (kink > mooring.miss.kink) mooring.sharpest = at.point;
    mooring.miss = {std::max(mooring.miss.gap, gap), std::max(mooring.miss.kink, kink)};
    mooring.least_kink = std::min(mooring.least_kink, kink);
    berth.rim.error = std::max(berth.rim.error, 1.1 * (jet.point - at.point).Modulus());
  }
}

}  // namespace

Mooring Moor(const std::vector<Path>& sides, const std::vector<Shore>& shores, const RibbonFit& fit,
             const Surfaces& surfaces, double tolerance, int max_degree) {
  double longest = 0;
  for (const Shore& shore : shores) longest = std::max(longest, shore.length);
  Mooring mooring;
  mooring.berths.resize(sides.size());
  for (int i = 0; i < Size(sides); ++i) {
    const Pairing pairing{sides[i], shores[i], fit.ribbons[i].boundary, fit.parameters[i],
                          tolerance};
    for (const Span& span : CutIntoSpans(pairing, surfaces.faces.size() > 1)) {
      Berth berth = span.berth;
      berth.rim.middle = (span.start + span.end) / 2;
      const FaceTrim place = Locate(surfaces.layout, i, berth.rim.middle);
      const SplineCurve pcurve =
          FitPcurve(pairing, span, place.trim, 2 * longest, std::min(5, max_degree));
      berth.rim.pcurve = MakeCurve2d(pcurve.poles, pcurve.knots);
      Measure(sides[i][berth.stretch], *surfaces.faces[place.face], 128 + 8 * pcurve.knots.Spans(),
              berth, mooring);
      berth.rim.error += surfaces.error;
      mooring.berths[i].push_back(berth);
    }
  }
  return mooring;
}

}  // namespace occ_spatch
