#include "occ_spatch/fill/candidate/trimming.hpp"

#include <algorithm>
#include <cmath>

#include <BRep_Tool.hxx>

#include "occ_spatch/base/bisect.hpp"
#include "occ_spatch/bernstein/spline_values.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/fill/candidate/pcurve.hpp"
#include "occ_spatch/fill/holes/rim_samples.hpp"
#include "occ_spatch/patch/domain.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

// A foot is sought until it is abreast of its point within this share of the tolerance.
constexpr double kFootShare = 1e-3;
// The foot of a point near a corner may lie this far beyond the end of a patch's side.
constexpr double kOvershoot = 0.1;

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
    t = std::clamp(t + move, -kOvershoot, 1 + kOvershoot);
    if (move * move < accuracy) break;
  }
  return t;
}

/// The edges along one side of an S-patch.
class PatchSide {
 public:
  PatchSide(const Problem& problem, const SPatch& patch, const Layout& layout, int side,
            const FittedPlaces& places)
      : problem_(problem),
        layout_(layout),
        side_(side),
        boundary_(patch.Boundary(side)),
        places_(places),
        tolerance_(problem.limits.gap / problem.Outer().length) {
    const Domain domain(patch.Sides());
    vertex_ = domain.Vertex(side);
    direction_ = domain.Vertex(side + 1) - vertex_;
    direction_ /= direction_.SquareModulus();
  }

  /// Appends the edges from `first` up to `end` to both lists.
  void Trim(int first, int end, RimEdges& edges, std::vector<RimPiece>& pieces,
            std::vector<RimEdge>& side) const {
    const auto add = [&](int e, double from, double to, double start, double stop) {
      RimPiece& piece = pieces.emplace_back(edges.Piece(0, e, from, to));
      Place(piece, start, stop);
      side.push_back({piece.edge, (start + stop) / 2, piece.pcurve});
    };
    const bool halve = layout_.faces > 1;
    double start = 0;
    for (int e = first; e < end; ++e) {
      double stop = e + 1 == end ? 1 : (Nearest(e, 1) + Nearest(e + 1, 0)) / 2;
      if (halve && std::abs(stop - 0.5) < tolerance_) stop = 0.5;
      double cut = 0;
      if (halve && start < 0.5 && stop > 0.5) {
        cut = Bisect(0, 1, [&](double share) { return Nearest(e, share) > 0.5; });
        add(e, 0, cut, start, 0.5);
        start = 0.5;
      }
      add(e, cut, 1, start, stop);
      start = stop;
    }
  }

 private:
  double Nearest(int edge, double share) const {
    const gp_XYZ point = Target(problem_.Outer().edges[edge].At(share), problem_.limits.gap);
    return NearestOnCurve(boundary_, point, (places_.Near(edge, share) - vertex_) * direction_,
                          kFootShare * tolerance_);
  }

  /// Lays a piece between two parameters of the side.
  void Place(RimPiece& piece, double start, double stop) const {
    const FaceTrim place = Locate(layout_, side_, (start + stop) / 2);
    const double start_shift = start - Nearest(piece.index, piece.from);
    const double stop_shift = stop - Nearest(piece.index, piece.to);
    const auto uv = [&](double share) {
      const double way = (share - piece.from) / (piece.to - piece.from);
      return place.trim.AtSide(Nearest(piece.index, share) + (1 - way) * start_shift +
                               way * stop_shift);
    };
    piece.face = place.face;
    piece.pcurve = FitPcurve(problem_, piece, uv, 2 * kPcurveShare * tolerance_);
  }

  const Problem& problem_;
  const Layout& layout_;
  int side_;
  BezierCurve boundary_;
  const FittedPlaces& places_;
  double tolerance_;  // As a share of the rim.
  gp_XY vertex_;
  gp_XY direction_;
};

/// One face, whose loops are those of the problem.
template <class Pcurve>
Candidate TrimmedBy(const Problem& problem, const Handle(Geom_Surface) & surface,
                    const Pcurve& pcurve_of) {
  Candidate candidate;
  RimEdges edges(problem);
  Rim loops(problem.loops.size());
  for (int l = 0; l < Size(loops); ++l) {
    for (int e = 0; e < Size(problem.loops[l].edges); ++e) {
      RimPiece& piece = candidate.rim.emplace_back(edges.Piece(l, e));
      piece.pcurve = pcurve_of(piece);
      loops[l].push_back({piece.edge, 0.5, piece.pcurve});
    }
  }
  candidate.faces = {MakeTrimmedFace(surface, loops)};
  return candidate;
}

}  // namespace

Candidate TrimPlane(const Problem& problem, const Handle(Geom_Surface) & plane) {
  return TrimmedBy(problem, plane, [&](const RimPiece& piece) {
    double first = 0;
    double last = 0;
    Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnPlane(piece.edge, plane, {}, first, last);
    if (!pcurve) throw Error(ErrorCode::Internal, "an edge cannot be projected on a plane");
    return pcurve;
  });
}

Candidate TrimAlong(const Problem& problem, const Handle(Geom_Surface) & surface,
                    const std::function<gp_XY(const BoundaryEdge&, double)>& place) {
  return TrimmedBy(problem, surface, [&](const RimPiece& piece) {
    const auto uv = [&](double share) { return place(piece.Source(problem), share); };
    return FitPcurve(problem, piece, uv, kPcurveShare * problem.limits.gap);
  });
}

Candidate TrimFitted(const Problem& problem, const Handle(Geom_Surface) & surface,
                     const SampledRim& rim, const FitReport& fit) {
  std::vector<FittedPlaces> places;
  for (int l = 0, first = 0; l < Size(rim.loops); first += Size(rim.loops[l++]))
    places.emplace_back(rim.loops[l], &fit.uv[first]);
  const FaceSurface placed(surface);
  const double tolerance = problem.limits.gap;
  const auto nearest = [&](int l, int e, double share) {
    const Loop& loop = problem.loops[l];
    e = Wrap(e, Size(loop.edges));
    const gp_XYZ point = Target(loop.edges[e].At(share), tolerance);
    // The last step, which is not evaluated, leaves its square over the radius of curvature.
    const double accuracy = kFootShare * tolerance * loop.area.Modulus() / loop.length;
    const auto step = [&](const Jet& jet) { return jet.Step(point - jet.point); };
    SurfacePoint foot{places[l].Near(e, share), {}};
    foot.jet = placed.At(foot.uv);
    SeekFoot(
        placed, point, [&](const Jet& jet) { return step(jet).SquareModulus() < accuracy; }, foot);
    return foot.uv + step(foot.jet);
  };
  Candidate candidate = TrimmedBy(problem, surface, [&](const RimPiece& piece) {
    const int l = piece.loop;
    const int e = piece.index;
    // The pcurves meet exactly, half-way between the ends of their edges.
    const gp_XY start_shift = (nearest(l, e - 1, 1) - nearest(l, e, 0)) / 2;
    const gp_XY end_shift = (nearest(l, e + 1, 0) - nearest(l, e, 1)) / 2;
    const auto uv = [&](double share) {
      return nearest(l, e, share) + (1 - share) * start_shift + share * end_shift;
    };
    return FitPcurve(problem, piece, uv, kPcurveShare * tolerance);
  });
  for (int l = 0, first = 0; l < Size(rim.loops); first += Size(problem.loops[l++].edges)) {
    for (const RimSample& sample : rim.loops[l]) ++candidate.rim[first + sample.edge].samples;
  }
  return candidate;
}

Candidate TrimSPatch(const Problem& problem, const SPatch& patch, const Surfaces& surfaces,
                     const RimLoop& rim, const FitReport& fit) {
  const FittedPlaces places(rim, fit.uv.data());
  Candidate candidate;
  RimEdges edges(problem);
  Rim sides;
  for (const auto& [first, end] : problem.Outer().EdgesBetweenCorners()) {
    const PatchSide side(problem, patch, surfaces.layout, Size(sides), places);
    side.Trim(first, end, edges, candidate.rim, sides.emplace_back());
  }
  candidate.faces = MakeFaces(surfaces, sides);
  return candidate;
}

}  // namespace occ_spatch
