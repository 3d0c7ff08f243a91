#include "occ_spatch/fill/attach_pcurves.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include <BRep_Tool.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <GeomAdaptor_Curve.hxx>

#include "occ_spatch/bernstein/spline_values.hpp"
#include "occ_spatch/convert/adapt.hpp"
#include "occ_spatch/fill/describe_samples.hpp"
#include "occ_spatch/patch/domain.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

// The share of the tolerance that a pcurve may add to the gap.
constexpr double kPcurveShare = 0.03;

/// Where the fit left the samples of one loop.
class FittedPlaces {
 public:
  FittedPlaces(const RimLoop& rim, const gp_XY* uv) : rim_(rim), uv_(uv) {}

  gp_XY Near(int edge, double share) const {
    const auto before = [&](const RimSample& s) {
      return s.edge < edge || (s.edge == edge && s.share < 1 && (s.share == 0 || s.share < share));
    };
    const auto k = std::partition_point(rim_.begin(), rim_.end(), before) - rim_.begin();
    const double way = (share - rim_[k - 1].share) / (rim_[k].share - rim_[k - 1].share);
    return (1 - way) * uv_[k - 1] + way * uv_[k];
  }

 private:
  const RimLoop& rim_;
  const gp_XY* uv_;
};

/// The ends of a range, and of the curve's very short spans in it, which samples would step over.
std::vector<double> FirstBreaks(const Handle(Geom_Curve) & curve, double first, double last) {
  const GeomAdaptor_Curve part(curve, first, last);
  NCollection_Array1<double> own(1, part.NbIntervals(GeomAbs_CN) + 1);
  part.Intervals(own, GeomAbs_CN);
  const double mean = (last - first) / (own.Length() - 1);
  std::vector<double> breaks{first};
  for (int k = 2; k < own.Length(); ++k) {
    const double shorter = std::min(own(k) - own(k - 1), own(k + 1) - own(k));
    if (shorter < mean / 20 && shorter > 1e-5 * mean) breaks.push_back(own(k));
  }
  breaks.push_back(last);
  return breaks;
}

/// Interpolates uv(share), in a piece of its own between any two kinks of the edge's curve.
Handle(Geom2d_Curve)
    FitPcurve(const BoundaryEdge& edge, const EdgeTrim& trim,
              const std::function<gp_XY(double)>& uv, double target, const FillOptions& options) {
  const int degree = std::min(5, options.conversion.max_degree);
  const auto [first, last] = std::minmax({edge.Parameter(trim.from), edge.Parameter(trim.to)});
  const GeomAdaptor_Curve curve(edge.Curve(), first, last);
  NCollection_Array1<double> kinks(1, curve.NbIntervals(GeomAbs_C1) + 1);
  curve.Intervals(kinks, GeomAbs_C1);
  kinks.ChangeFirst() = first;
  kinks.ChangeLast() = last;
  const auto function = [&](double t) {
    const gp_XY point = uv(edge.Share(t));
    return gp_XYZ(point.X(), point.Y(), 0);
  };
  std::vector<gp_Pnt2d> poles;
  std::vector<double> knots;
  std::vector<int> multiplicities;
  for (int k = 1; k < kinks.Length(); ++k) {
    const SplineCurve piece = FitCurve(
        function, {degree, FirstBreaks(edge.Curve(), kinks(k), kinks(k + 1))}, target, 300);
    if (k > 1) poles.pop_back();
    for (const Point4& pole : piece.poles) poles.emplace_back(pole[0], pole[1]);
    knots.insert(knots.end(), piece.knots.breaks.begin(), piece.knots.breaks.end() - 1);
    multiplicities.push_back(k == 1 ? degree + 1 : degree);
    multiplicities.resize(knots.size(), 1);
  }
  knots.push_back(last);
  multiplicities.push_back(degree + 1);
  return new Geom2d_BSplineCurve(NCollection_Array1<gp_Pnt2d>(poles[0], 1, Size(poles)),
                                 NCollection_Array1<double>(knots[0], 1, Size(knots)),
                                 NCollection_Array1<int>(multiplicities[0], 1, Size(knots)),
                                 degree);
}

/// The parameter of the polynomial curve's point nearest to `point`, from a good guess.
double NearestOnCurve(const BezierCurve& curve, const gp_XYZ& point, double t, double accuracy) {
  for (int step = 0; step < 8; ++step) {
    const auto basis = BernsteinValues<1>(Size(curve) - 1, t);
    gp_XYZ miss = point;
    gp_XYZ velocity;
    for (int j = 0; j < Size(curve); ++j) {
      const gp_XYZ pole(curve[j][0], curve[j][1], curve[j][2]);
      miss -= basis.of[0][j] * pole;
      velocity += basis.of[1][j] * pole;
    }
    const double move = miss * velocity / velocity.SquareModulus();
    if (!std::isfinite(move)) break;
    t = std::clamp(t + move, -0.1, 1.1);
    if (move * move < accuracy) break;
  }
  return t;
}

/// The edges along one side of an S-patch.
class PatchSide {
 public:
  PatchSide(const Loop& loop, const SPatch& patch, int side, const FittedPlaces& places,
            const FillOptions& options)
      : loop_(loop),
        side_(side),
        boundary_(patch.Boundary(side)),
        places_(places),
        options_(options) {
    const Domain domain(patch.Sides());
    vertex_ = domain.Vertex(side);
    direction_ = domain.Vertex(side + 1) - vertex_;
    direction_ /= direction_.SquareModulus();
  }

  /// Appends the trims of the edges from `first` up to `end`.
  void Trim(int first, int end, const Layout& layout, std::vector<EdgeTrim>& trims) const {
    const bool halve = layout.faces > 1;
    double start = 0;
    for (int e = first; e < end; ++e) {
      double stop = e + 1 == end ? 1 : (Nearest(e, 1) + Nearest(e + 1, 0)) / 2;
      if (halve && std::abs(stop - 0.5) * loop_.length < options_.tolerance) stop = 0.5;
      double cut = 0;
      if (halve && start < 0.5 && stop > 0.5) {
        for (int bit = 1; bit <= 50; ++bit) {
          if (Nearest(e, cut + std::ldexp(1.0, -bit)) <= 0.5) cut += std::ldexp(1.0, -bit);
        }
        trims.push_back(Piece({e, 0, cut}, start, 0.5, layout));
        start = 0.5;
      }
      trims.push_back(Piece({e, cut, 1}, start, stop, layout));
      start = stop;
    }
  }

 private:
  double Nearest(int edge, double share) const {
    return NearestOnCurve(boundary_, Target(loop_.edges[edge].At(share), options_.tolerance),
                          (places_.Near(edge, share) - vertex_) * direction_,
                          1e-3 * options_.tolerance / loop_.length);
  }

  EdgeTrim Piece(EdgeTrim trim, double start, double stop, const Layout& layout) const {
    trim.side = side_;
    trim.rim.middle = (start + stop) / 2;
    const FaceTrim place = Locate(layout, side_, trim.rim.middle);
    trim.face = place.face;
    const double start_shift = start - Nearest(trim.edge, trim.from);
    const double stop_shift = stop - Nearest(trim.edge, trim.to);
    const auto uv = [&](double share) {
      const double way = (share - trim.from) / (trim.to - trim.from);
      return place.trim.AtSide(Nearest(trim.edge, share) + (1 - way) * start_shift +
                               way * stop_shift);
    };
    trim.rim.pcurve = FitPcurve(loop_.edges[trim.edge], trim, uv,
                                2 * kPcurveShare * options_.tolerance / loop_.length, options_);
    return trim;
  }

  const Loop& loop_;
  int side_;
  BezierCurve boundary_;
  const FittedPlaces& places_;
  const FillOptions& options_;
  gp_XY vertex_;
  gp_XY direction_;
};

}  // namespace

Trims TrimsOnPlane(const Outline& outline, const Handle(Geom_Surface) & plane) {
  Trims trims;
  for (const Loop& loop : outline.loops) {
    trims.emplace_back();
    for (int e = 0; e < Size(loop.edges); ++e) {
      double first = 0;
      double last = 0;
      EdgeTrim& trim = trims.back().emplace_back(EdgeTrim{e});
      trim.rim.pcurve = BRep_Tool::CurveOnPlane(loop.edges[e].Edge(), plane, {}, first, last);
      if (!trim.rim.pcurve)
        throw Error(ErrorCode::Internal, "an edge cannot be projected on a plane");
    }
  }
  return trims;
}

Trims TrimsOnSurface(const Outline& outline, const Geom_Surface& surface, const SampledRim& rim,
                     const FitReport& fit, const FillOptions& options) {
  Trims trims;
  for (int l = 0, first = 0; l < Size(outline.loops); first += Size(rim.loops[l++])) {
    const Loop& loop = outline.loops[l];
    const FittedPlaces places(rim.loops[l], &fit.uv[first]);
    const double accuracy = 1e-3 * options.tolerance * loop.area.Modulus() / loop.length;
    const auto nearest = [&](int e, double share) {
      const gp_XYZ point = Target(loop.edges[e].At(share), options.tolerance);
      gp_XY uv = places.Near(e, share);
      for (int step = 0; step < 8; ++step) {
        const Jet jet = JetAt(surface, uv);
        const gp_XY move = jet.Step(point - jet.point);
        uv += move;
        if (move.SquareModulus() < accuracy) break;
      }
      return uv;
    };
    const int count = Size(loop.edges);
    trims.emplace_back();
    for (int e = 0; e < count; ++e) {
      // The pcurves meet exactly, half-way between the ends of their edges.
      const gp_XY start_shift = (nearest(Wrap(e - 1, count), 1) - nearest(e, 0)) / 2;
      const gp_XY end_shift = (nearest(Wrap(e + 1, count), 0) - nearest(e, 1)) / 2;
      const auto uv = [&](double share) {
        return nearest(e, share) + (1 - share) * start_shift + share * end_shift;
      };
      EdgeTrim& trim = trims.back().emplace_back(EdgeTrim{e});
      trim.rim.pcurve =
          FitPcurve(loop.edges[e], trim, uv, kPcurveShare * options.tolerance, options);
    }
  }
  return trims;
}

Trims TrimsOnSPatch(const Loop& loop, const SPatch& patch, const Layout& layout, const RimLoop& rim,
                    const FitReport& fit, const FillOptions& options) {
  const FittedPlaces places(rim, fit.uv.data());
  Trims trims(1);
  for (int s = 0, side = 0; s < Size(loop.sides); ++side) {
    const int first = loop.sides[s++].first;
    while (s < Size(loop.sides) && !loop.sides[s].at_corner) ++s;
    PatchSide(loop, patch, side, places, options)
        .Trim(first, loop.sides[s - 1].end, layout, trims[0]);
  }
  return trims;
}

}  // namespace occ_spatch
