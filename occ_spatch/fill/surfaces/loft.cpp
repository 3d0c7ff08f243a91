#include <algorithm>
#include <array>
#include <tuple>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Line.hxx>
#include <Geom_BSplineCurve.hxx>

#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/fill/candidate/pcurve.hpp"
#include "occ_spatch/fill/loft/strip.hpp"
#include "occ_spatch/fill/surfaces/kinds.hpp"

namespace occ_spatch {
namespace {

// The share of the limits that the splines aim for: at first, and after the judge finds a miss.
constexpr std::array<double, 2> kShares{0.2, 0.02};

Handle(Geom2d_Curve) SectionPcurve(double u) {
  return new Geom2d_Line(gp_Pnt2d(u, 0), gp_Dir2d(0, 1));
}

/// Bounds the strips of a blend. Cut k is the section at which strip k starts.
class LoftBuilder {
 public:
  LoftBuilder(const Problem& problem, const Blend& blend, double share)
      : problem_(problem), blend_(blend), edges_(problem), closed_(blend.End(0).IsClosed()) {
    for (int k = 0; k < Strips(); ++k)
      surfaces_.push_back(SurfaceOfStrip(problem, blend, k, share));
    for (const int end : {0, 1}) {
      const LoftChain& chain = blend.End(end);
      for (const std::vector<double>& strip : blend.Strips()) {
        const double s = blend.OnEnd(end, strip.front());
        places_[end].push_back(chain.Locate(s, s + 1));
      }
      places_[end].push_back({places_[end][0].link + chain.Links(), places_[end][0].way});
    }
    for (int k = 0; k < Strips(); ++k)
      cuts_.push_back(closed_ || k > 0 ? MakeCut(k) : TopoDS_Edge());
  }

  Candidate Run() {
    for (int k = 0; k < Strips(); ++k) AddFace(k);
    std::sort(candidate_.rim.begin(), candidate_.rim.end(),
              [](const RimPiece& a, const RimPiece& b) {
                return std::tie(a.loop, a.index, a.from) < std::tie(b.loop, b.index, b.from);
              });
    candidate_.kind = FillSurface::BSpline;
    candidate_.degree = surfaces_[0]->UDegree();
    candidate_.report = ReportOn(candidate_.faces);
    return std::move(candidate_);
  }

 private:
  int Strips() const { return Size(blend_.Strips()); }

  TopoDS_Edge MakeCut(int k) {
    const auto vertex = [&](int end) {
      const LoftChain& chain = blend_.End(end);
      const ChainPlace& place = places_[end][k];
      return edges_.Vertex(chain.LoopIndex(), chain.EdgeOf(place.link), chain.Flip(place.way));
    };
    return MakeEdge(surfaces_[k]->UIso(blend_.Strips()[k].front()), vertex(0), vertex(1));
  }

  RimEdge Add(RimPiece piece, int strip, const std::function<gp_XY(double)>& uv) {
    piece.face = strip;
    piece.samples = surfaces_[strip]->NbUPoles() / blend_.End(0).Links();
    // Where the matching stretches a chain, a step in u is longer than its mean.
    const double speed = 2 * std::max(blend_.End(0).Length(), blend_.End(1).Length());
    piece.pcurve = FitPcurve(problem_, piece, uv, kPcurveShare * problem_.limits.gap / speed);
    candidate_.rim.push_back(piece);
    return {piece.edge, 0.5, piece.pcurve};
  }

  /// In the direction of their loop.
  std::vector<RimEdge> AlongChain(int strip, int end) {
    const LoftChain& chain = blend_.End(end);
    const ChainPlace& first = places_[end][strip];
    const ChainPlace& last = places_[end][strip + 1];
    std::vector<RimEdge> along;
    for (int link = first.link; link <= last.link; ++link) {
      const auto [from, to] = std::minmax({chain.Flip(link == first.link ? first.way : 0),
                                           chain.Flip(link == last.link ? last.way : 1)});
      if (from == to) continue;
      along.push_back(Add(
          edges_.Piece(chain.LoopIndex(), chain.EdgeOf(link), from, to), strip, [&](double share) {
            return gp_XY(blend_.FromEnd(end, chain.ParameterOf({link, chain.Flip(share)})), end);
          }));
    }
    if (chain.IsBackwards()) std::reverse(along.begin(), along.end());
    return along;
  }

  /// The start (0) or the end (1) of a strip: a cut, or the rail of a bridge.
  RimEdge AlongSection(int strip, int side) {
    const std::vector<double>& joints = blend_.Strips()[strip];
    const double u = side == 0 ? joints.front() : joints.back();
    const TopoDS_Edge& cut = cuts_[(strip + side) % Strips()];
    if (cut.IsNull()) {
      return Add(edges_.Piece(0, problem_.Outer().role.rails.value()[side]), strip,
                 [&](double share) { return gp_XY(u, side == 0 ? 1 - share : share); });
    }
    // Two strips have one section there as nearly as the neighbours have one corner.
    const Handle(Geom_BSplineCurve) own =
        Handle(Geom_BSplineCurve)::DownCast(surfaces_[strip]->UIso(u));
    const int next = (strip + side) % Strips();
    const auto shared =
        Handle(Geom_BSplineCurve)::DownCast(surfaces_[next]->UIso(blend_.Strips()[next].front()));
    double error = 0;
    for (int j = 1; j <= own->NbPoles(); ++j)
      error = std::max(error, own->Pole(j).Distance(shared->Pole(j)));
    if (error > problem_.limits.gap) {
      throw Refusal(HoleCause::NeighboursDisagree,
                    "no crease can continue that of its neighbours at " +
                        problem_.Where(own->Value(0).XYZ()) + "; try a lower continuity");
    }
    return {side == 0 ? TopoDS::Edge(cut.Reversed()) : cut, 0.5, SectionPcurve(u), error};
  }

  void AddFace(int strip) {
    std::vector<RimEdge> wire = AlongChain(strip, 0);
    const RimEdge up = wire.emplace_back(AlongSection(strip, 1));
    for (RimEdge& edge : AlongChain(strip, 1)) wire.push_back(std::move(edge));
    const RimEdge down = wire.emplace_back(AlongSection(strip, 0));
    const TopoDS_Face& face =
        candidate_.faces.emplace_back(MakeTrimmedFace(surfaces_[strip], {wire}));
    if (up.edge.IsSame(down.edge))
      BRep_Builder().UpdateEdge(up.edge, up.pcurve, down.pcurve, face, up.error);
  }

  const Problem& problem_;
  const Blend& blend_;
  RimEdges edges_;
  bool closed_;
  std::vector<Handle(Geom_BSplineSurface)> surfaces_;
  std::array<std::vector<ChainPlace>, 2> places_;  // Of each cut on each chain, and of the end.
  std::vector<TopoDS_Edge> cuts_;                  // Null in the place of a rail.
  Candidate candidate_;
};

}  // namespace

std::optional<Filling> ProposeLoft(const Problem& problem, Judge& judge, Plans& /*plans*/) {
  if (!IsLofted(problem) || Size(problem.loops) > (problem.wall ? 2 : 1)) return std::nullopt;
  const Blend blend(problem);
  for (const double share : kShares) {
    judge.CheckCancelled();
    try {
      Verdict verdict = judge.Submit(LoftBuilder(problem, blend, share).Run());
      if (verdict.missed.empty()) return std::move(verdict.accepted);
    } catch (const Refusal& flaw) {
      judge.Note(flaw);
      break;
    }
  }
  return std::nullopt;
}

}  // namespace occ_spatch
