#include "occ_spatch/fill/candidate/exact_trimming.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Line.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopoDS_Wire.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/fill/candidate/pcurve.hpp"
#include "occ_spatch/fill/candidate/seam.hpp"

namespace occ_spatch {
namespace {

// A pcurve is a line if it is one at these shares, which no symmetry of a curve relates.
constexpr std::array<double, 4> kProbedShares{0.13, 0.41, 0.78, 1};

gp_XY Along(int axis, double length) { return axis == 1 ? gp_XY(length, 0) : gp_XY(0, length); }

/// The mean of the other parameter along a loop that winds along `axis`.
double MeanLevel(const Region::Polygon& polygon, int axis) {
  double sum = 0;
  for (int k = 1; k < Size(polygon); ++k)
    sum += (polygon[k] - polygon[k - 1]).Coord(axis) *
           (polygon[k] + polygon[k - 1]).Coord(3 - axis) / 2;
  return sum / (polygon.back() - polygon.front()).Coord(axis);
}

/// A face that goes all round its surface, from one loop to another or to a pole.
struct Band {
  std::vector<int> loops;  ///< Those that wind.
  int axis = 1;            ///< Along which they do.
  double start = 0;        ///< The other parameter at the first loop,
  double end = 0;  ///< and at the second, in the period that the face has it, or at the pole.
};

std::vector<int> WindingLoops(const RimMap& map) {
  std::vector<int> winding;
  for (int l = 0; l < map.Loops(); ++l) {
    if (map.Winding(l).SquareModulus() > 0) winding.push_back(l);
  }
  return winding;
}

std::optional<Band> BandOf(const RimMap& map, std::vector<int> winding,
                           TopAbs_Orientation orientation) {
  const gp_XY& turn = map.Winding(winding.front());
  Band band{std::move(winding), turn.X() != 0 ? 1 : 2};
  band.start = MeanLevel(map.Samples(band.loops.front()), band.axis);
  // A forward face is on the left of its loops.
  const double way = (turn.X() - turn.Y() > 0) == (orientation == TopAbs_FORWARD) ? 1 : -1;
  if (band.loops.size() == 1) {
    std::array<double, 4> bounds{};
    map.Surface()->Bounds(bounds[0], bounds[1], bounds[2], bounds[3]);
    band.end = bounds[way > 0 ? 3 : 2];
    const bool pole =
        band.axis == 1 && !Precision::IsInfinite(band.end) && map.IsSingular(gp_XY(0, band.end));
    return pole ? std::optional(band) : std::nullopt;
  }
  if (band.loops.size() > 2 || (turn + map.Winding(band.loops[1])).SquareModulus() > 0)
    return std::nullopt;
  double height = way * (MeanLevel(map.Samples(band.loops[1]), band.axis) - band.start);
  if (const double period = map.Period(3 - band.axis); period > 0)
    height -= period * std::floor(height / period);
  band.end = band.start + way * height;
  return height > 0 ? std::optional(band) : std::nullopt;
}

class FaceMaker {
 public:
  FaceMaker(const Problem& problem, RimMap map, TopAbs_Orientation orientation)
      : problem_(problem), map_(std::move(map)), orientation_(orientation), edges_(problem) {}

  /// The first loop is around the others.
  Candidate MakePatch() {
    map_.StartAt(MiddleOf(0).X() - map_.Period(1) / 2);
    const gp_XY middle = MiddleOf(0);
    StartFace();
    const gp_XY centre = middle + PeriodsTo(middle, gp_XY(map_.Period(1), map_.Period(2)) / 2);
    for (int l = 0; l < Size(problem_.loops); ++l) AddClosedLoop(l, centre);
    return Finish();
  }

  std::optional<Candidate> MakeBand(const Band& band) {
    std::optional<Seam> seam = FindSeam(problem_, map_, band.loops, band.axis);
    if (!seam) return std::nullopt;
    if (band.axis == 1) seam->level += map_.StartAt(seam->level);
    StartFace();
    const int across = 3 - band.axis;
    const gp_XY turn = map_.Winding(band.loops[0]);
    const gp_XY period = Along(band.axis, map_.Period(band.axis));
    gp_XY centre =
        Along(band.axis, seam->level) + period / 2 + Along(across, (band.start + band.end) / 2);
    const gp_XY shift =
        Along(across, PeriodsTo(centre, Along(across, map_.Period(across) / 2)).Coord(across));
    centre += shift;

    // Each rim runs from the seam to the seam, the second one backwards.
    std::array<std::vector<TopoDS_Edge>, 2> rims;
    std::array<double, 2> levels{};
    for (int k = 0; k < 2; ++k) {
      const gp_XY start = Along(band.axis, centre.Coord(band.axis)) + (k - 0.5) * turn + shift +
                          Along(across, k == 0 ? band.start : band.end);
      if (k == Size(band.loops)) {
        rims[k] = {
            Degenerate(MakeVertex(JetAt(*map_.Surface(), start).point), start, start - turn)};
        levels[k] = start.Coord(across);
        continue;
      }
      const int l = band.loops[k];
      const LoopPlace& place = seam->places[k];
      const gp_XY mean = Along(band.axis, map_.At(l, place.edge, place.share).Coord(band.axis)) +
                         Along(across, MeanLevel(map_.Samples(l), band.axis));
      map_.Shift(l, PeriodsTo(mean, start));
      rims[k] = Chain(l, place);
      levels[k] = map_.At(l, place.edge, place.share).Coord(across);
    }
    if ((levels[1] - levels[0]) * (band.end - band.start) <= 0) return std::nullopt;
    const TopoDS_Edge edge =
        SeamEdge(band.axis, seam->level, levels,
                 {TopExp::FirstVertex(rims[0][0], true), TopExp::FirstVertex(rims[1][0], true)});
    std::vector<TopoDS_Edge> wire = rims[0];
    wire.push_back(edge);
    wire.insert(wire.end(), rims[1].begin(), rims[1].end());
    wire.push_back(TopoDS::Edge(edge.Reversed()));
    AddWire(wire);
    for (int l = 0; l < Size(problem_.loops); ++l) {
      if (map_.Winding(l).SquareModulus() == 0) AddClosedLoop(l, centre);
    }
    return Finish();
  }

 private:
  void StartFace() { builder_.MakeFace(face_, map_.Surface(), kConfusion); }

  Candidate Finish() {
    std::sort(candidate_.rim.begin(), candidate_.rim.end(),
              [](const RimPiece& a, const RimPiece& b) {
                return std::tie(a.loop, a.index, a.from) < std::tie(b.loop, b.index, b.from);
              });
    candidate_.faces = {TopoDS::Face(face_.Oriented(orientation_))};
    return std::move(candidate_);
  }

  /// The whole periods that bring one place nearest to another.
  gp_XY PeriodsTo(const gp_XY& from, const gp_XY& to) const {
    gp_XY shift;
    for (const int axis : {1, 2}) {
      const double period = map_.Period(axis);
      if (period > 0) shift.SetCoord(axis, period * std::round((to - from).Coord(axis) / period));
    }
    return shift;
  }

  gp_XY MiddleOf(int l) const {
    const Region region({map_.Samples(l)});
    return (region.Low() + region.High()) / 2;
  }

  void AddClosedLoop(int l, const gp_XY& near) {
    map_.Shift(l, PeriodsTo(MiddleOf(l), near));
    AddWire(Chain(l, {}));
  }

  /// The edges run as the loops do, which in a reversed face is against its parameters.
  void AddWire(std::vector<TopoDS_Edge> edges) {
    if (orientation_ == TopAbs_REVERSED) std::reverse(edges.begin(), edges.end());
    TopoDS_Wire wire;
    builder_.MakeWire(wire);
    for (const TopoDS_Edge& edge : edges) builder_.Add(wire, edge.Composed(orientation_));
    wire.Closed(true);
    builder_.Add(face_, wire);
  }

  /// Once round a loop from a place on it.
  std::vector<TopoDS_Edge> Chain(int l, const LoopPlace& start) {
    const int count = Size(problem_.loops[l].edges);
    std::vector<TopoDS_Edge> chain;
    for (int k = start.edge; k < start.edge + count + (start.share > 0 ? 1 : 0); ++k) {
      const int e = k % count;
      const gp_XY shift = k < count ? gp_XY() : map_.Winding(l);
      const double to = k == start.edge + count ? start.share : 1;
      RimPiece& piece =
          candidate_.rim.emplace_back(edges_.Piece(l, e, k == start.edge ? start.share : 0, to));
      piece.pcurve = PcurveOf(piece, shift);
      PutOnFace(piece.edge, piece.pcurve, 0, face_);
      chain.push_back(piece.edge);
      if (const gp_XY end = map_.At(l, e, 1); to == 1 && map_.IsSingular(end)) {
        chain.push_back(Degenerate(edges_.Vertex(l, e, 1), end + shift,
                                   map_.At(l, (e + 1) % count, 0) + shift));
      }
    }
    return chain;
  }

  /// A line if it can be, as on the circles and the rulings of a primitive.
  Handle(Geom2d_Curve) PcurveOf(const RimPiece& piece, const gp_XY& shift) const {
    const BoundaryEdge& edge = piece.Source(problem_);
    const auto uv = [&](double share) { return map_.At(piece.loop, piece.index, share) + shift; };
    const Jet jet = JetAt(*map_.Surface(), uv(0.5));
    const double wanted =
        std::min(BRep_Tool::Tolerance(edge.Edge()) / 2, kPcurveShare * problem_.limits.gap);
    const double target = wanted / std::max(jet.du.Modulus(), jet.dv.Modulus());
    const gp_XY start = uv(0);
    const gp_XY velocity = (uv(1) - start) / (edge.Parameter(1) - edge.Parameter(0));
    if (velocity.Modulus() > 0.5) {
      const gp_XY direction = velocity.Normalized();
      const gp_XY origin = start - edge.Parameter(0) * direction;
      const auto on_line = [&](double share) {
        return (origin + edge.Parameter(share) * direction - uv(share)).Modulus() <= target;
      };
      if (std::all_of(kProbedShares.begin(), kProbedShares.end(), on_line))
        return new Geom2d_Line(origin, direction);
    }
    return FitPcurve(problem_, piece, uv, target);
  }

  TopoDS_Edge Degenerate(const TopoDS_Vertex& vertex, const gp_XY& from, const gp_XY& to) const {
    TopoDS_Edge edge = MakeEdge(nullptr, vertex, vertex);
    const gp_XY way = Along(1, to.X() < from.X() ? -1 : 1);
    builder_.UpdateEdge(edge, new Geom2d_Line(from, way), face_, kConfusion);
    builder_.Range(edge, 0, std::abs(to.X() - from.X()));
    return edge;
  }

  /// From the first rim to the second.
  TopoDS_Edge SeamEdge(int axis, double level, const std::array<double, 2>& ends,
                       const std::array<TopoDS_Vertex, 2>& vertices) const {
    const Handle(Geom_Curve) curve =
        axis == 1 ? map_.Surface()->UIso(level) : map_.Surface()->VIso(level);
    const int low = ends[0] < ends[1] ? 0 : 1;
    TopoDS_Edge edge;
    builder_.MakeEdge(edge, curve, kConfusion);
    for (const int k : {0, 1}) {
      builder_.UpdateVertex(vertices[k],
                            2 * curve->Value(ends[k]).Distance(BRep_Tool::Pnt(vertices[k])));
      builder_.Add(edge, vertices[k].Oriented(k == low ? TopAbs_FORWARD : TopAbs_REVERSED));
    }
    const auto line = [&](double periods) {
      return new Geom2d_Line(Along(axis, level + periods * map_.Period(axis)), Along(3 - axis, 1));
    };
    // The first pcurve is the one that has the face on its left.
    builder_.UpdateEdge(edge, line(2 - axis), line(axis - 1), face_, kConfusion);
    builder_.Range(edge, ends[low], ends[1 - low]);
    return low == 0 ? edge : TopoDS::Edge(edge.Reversed());
  }

  const Problem& problem_;
  RimMap map_;
  TopAbs_Orientation orientation_;
  RimEdges edges_;
  BRep_Builder builder_;
  TopoDS_Face face_;
  Candidate candidate_;
};

}  // namespace

std::vector<TopAbs_Orientation> FacesWithin(const RimMap& map) {
  const std::vector<int> winding = WindingLoops(map);
  std::vector<std::pair<double, TopAbs_Orientation>> faces;
  for (const TopAbs_Orientation orientation : {TopAbs_FORWARD, TopAbs_REVERSED}) {
    bool fits = true;
    for (int l = 0; l < map.Loops(); ++l) {
      const bool outer = l == 0 && winding.empty();
      const bool counter_clockwise = SignedArea(map.Samples(l)) > 0;
      fits = fits && (map.Winding(l).SquareModulus() > 0 ||
                      counter_clockwise == (outer == (orientation == TopAbs_FORWARD)));
    }
    const std::optional<Band> band = winding.empty() ? Band() : BandOf(map, winding, orientation);
    if (fits && band) faces.emplace_back(std::abs(band->end - band->start), orientation);
  }
  std::sort(faces.begin(), faces.end());
  std::vector<TopAbs_Orientation> orientations(faces.size());
  for (int k = 0; k < Size(faces); ++k) orientations[k] = faces[k].second;
  return orientations;
}

std::optional<Candidate> TrimExact(const Problem& problem, RimMap map,
                                   TopAbs_Orientation orientation) {
  const std::vector<int> winding = WindingLoops(map);
  if (winding.empty()) return FaceMaker(problem, std::move(map), orientation).MakePatch();
  const std::optional<Band> band = BandOf(map, winding, orientation);
  return band ? FaceMaker(problem, std::move(map), orientation).MakeBand(*band) : std::nullopt;
}

}  // namespace occ_spatch
