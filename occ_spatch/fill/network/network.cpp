#include "occ_spatch/fill/network/network.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <set>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>

#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/brep/faces.hpp"

namespace occ_spatch {
namespace {

// The cosine above which a track sets out along an edge that the model has already.
constexpr double kSameHeading = 0.99999;
// An edge is tried against its surfaces in so many steps.
constexpr int kEdgeProbes = 6;
// What following the tracks of one end costs, in steps of the budget.
constexpr int kStepsForTracks = 4;

/// An inner edge of which only the start is known.
struct End {
  int node = 0;
  int left = 0;
  int right = 0;
  std::vector<gp_XYZ> barred = {};
  std::vector<Handle(Geom_Curve)> known = {};
  std::optional<std::vector<Track>> tracks = std::nullopt;
};

/// Closes two ends: by one edge between them, or by an edge from each to a corner, where a third
/// end opens.
struct Move {
  std::array<int, 2> ends{};
  std::vector<InnerEdge> edges;
  int opened = -1;
  double length = 0;
};

class NetworkSearch {
 public:
  NetworkSearch(const Runs& runs, const Scope& scope, int& budget,
                const std::function<bool(const InnerNetwork&)>& take)
      : runs_(runs), scope_(scope), budget_(budget), take_(take) {
    for (const Junction& junction : runs.junctions) {
      End& end = ends_.emplace_back(End{Size(nodes_), junction.before, junction.after});
      nodes_.push_back(BRep_Tool::Pnt(junction.vertex).XYZ());
      for (const TopoDS_Edge& edge : junction.edges) AddModelEdge(edge, junction.vertex, end);
    }
  }

  bool Run() {
    std::vector<int> open(ends_.size());
    std::iota(open.begin(), open.end(), 0);
    return Close(open);
  }

 private:
  void AddModelEdge(const TopoDS_Edge& edge, const TopoDS_Vertex& vertex, End& end) {
    double first = 0;
    double last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
    if (!curve) return;
    end.known.push_back(curve);
    known_.push_back(curve);
    if (TopExp::FirstVertex(edge).IsSame(vertex))
      end.barred.push_back(Normalized(curve->DN(first, 1).XYZ()));
    if (TopExp::LastVertex(edge).IsSame(vertex))
      end.barred.push_back(Normalized(curve->DN(last, 1).XYZ()).Reversed());
  }

  const Carrier* Of(int run) const { return runs_.carriers[run]; }
  bool AreMates(const End& a, const End& b) const {
    return Of(a.left) == Of(b.right) && Of(a.right) == Of(b.left);
  }
  bool IsCorner(const End& end) const { return end.node >= Size(runs_.junctions); }

  static bool IsBarred(const End& end, const gp_XYZ& heading) {
    return std::any_of(end.barred.begin(), end.barred.end(),
                       [&](const gp_XYZ& way) { return way * heading > kSameHeading; });
  }

  const std::vector<Track>& TracksOf(End& end) {
    if (end.tracks) return *end.tracks;
    budget_ -= kStepsForTracks;
    std::vector<gp_XYZ> goals;
    for (int k = 0; k < Size(runs_.junctions); ++k) {
      if (AreMates(end, ends_[k])) goals.push_back(nodes_[k]);
    }
    const Carrier* other = Of(end.left) == Of(end.right) ? nullptr : Of(end.right);
    end.tracks.emplace();
    for (Track& track : TracksFrom(nodes_[end.node], *Of(end.left), other,
                                   IsCorner(end) ? known_ : end.known, goals, scope_)) {
      if (!IsBarred(end, track.Heading())) end.tracks->push_back(std::move(track));
    }
    return *end.tracks;
  }

  /// Adds the edge along a track, if it has a length and stays on both surfaces.
  bool Extend(Move& move, const End& end, const Track& track, double to, int node) const {
    const double from = track.parameters.front();
    if (track.LengthTo(to) <= scope_.tolerance) return false;
    for (int k = 1; k <= kEdgeProbes; ++k) {
      const gp_XYZ point = track.curve->Value(from + (to - from) * k / kEdgeProbes).XYZ();
      if (std::max(Of(end.left)->Distance(point), Of(end.right)->Distance(point)) >
          scope_.tolerance)
        return false;
    }
    move.edges.push_back({track.curve, from, to, end.node, node, end.left, end.right});
    move.length += track.LengthTo(to);
    return true;
  }

  /// Several tracks may be one curve. The first is the most exact.
  bool IsNew(const Move& move, const std::vector<Move>& moves) const {
    const double margin = 0.01 * move.length + scope_.tolerance;
    return std::none_of(moves.begin(), moves.end(), [&](const Move& other) {
      return std::abs(other.length - move.length) < margin &&
             (Middle(other.edges[0]) - Middle(move.edges[0])).Modulus() < move.length / 4;
    });
  }
  static gp_XYZ Middle(const InnerEdge& edge) {
    return edge.curve->Value((edge.from + edge.to) / 2).XYZ();
  }

  /// The edges from one end to the node of another.
  void AddArrivals(const Move& blank, End& from, const End& to, std::vector<Move>& moves) {
    for (const Track& track : TracksOf(from)) {
      const std::optional<double> t = track.Passing(nodes_[to.node], scope_.tolerance);
      if (!t) continue;
      const double way = track.parameters[0] - track.parameters[1];
      Move move = blank;
      if (!IsBarred(to, Normalized(way * track.curve->DN(*t, 1).XYZ())) &&
          Extend(move, from, track, *t, to.node) && IsNew(move, moves))
        moves.push_back(move);
    }
  }

  std::vector<Move> Joints(int i, int j) {
    End& a = ends_[i];
    End& b = ends_[j];
    const Move blank{{i, j}, {}};
    if ((nodes_[a.node] - nodes_[b.node]).Modulus() <= scope_.tolerance)
      return IsCorner(a) && IsCorner(b) ? std::vector{blank} : std::vector<Move>();
    std::vector<Move> moves;
    AddArrivals(blank, a, b, moves);
    if (moves.empty()) AddArrivals(blank, b, a, moves);
    return moves;
  }

  /// The face between the two ends closes, and the outer two go on.
  std::vector<Move> Corners(int i, int j) {
    End& a = ends_[i];
    End& b = ends_[j];
    const Move blank{{i, j}, {}};
    std::vector<Move> moves;
    // More than three faces may meet in a corner, and more than two at a junction.
    AddArrivals(blank, b, a, moves);
    AddArrivals(blank, a, b, moves);
    for (const Track& first : TracksOf(a)) {
      for (const Track& second : TracksOf(b)) {
        for (const auto& [s, t] : Crossings(first, second, scope_.tolerance)) {
          Move move = blank;
          const gp_XYZ point = first.curve->Value(s).XYZ();
          if (!scope_.Holds(point) || !Extend(move, a, first, s, Size(nodes_)) ||
              !Extend(move, b, second, t, Size(nodes_)) || !IsNew(move, moves))
            continue;
          nodes_.push_back(point);
          moves.push_back(move);
        }
      }
    }
    for (Move& move : moves) {
      move.opened = Size(ends_);
      ends_.push_back({move.edges[0].end, a.left, b.right});
    }
    return moves;
  }

  const std::vector<Move>& MovesOf(int i, int j) {
    const auto [entry, is_new] = moves_.try_emplace({i, j});
    if (!is_new) return entry->second;
    --budget_;
    if (!AreMates(ends_[i], ends_[j])) {
      entry->second = Corners(i, j);
    } else if (i < j) {
      entry->second = Joints(i, j);
    }
    return entry->second;
  }

  bool Close(const std::vector<int>& open) {  // NOLINT(misc-no-recursion): the budget bounds it.
    if (open.empty()) return take_(Finished());
    if (--budget_ < 0 || !visited_.insert(open).second) return false;
    std::vector<const Move*> moves;
    for (const int i : open) {
      for (const int j : open) {
        if (i == j || budget_ < 0 || Of(ends_[i].right) != Of(ends_[j].left)) continue;
        for (const Move& move : MovesOf(i, j)) moves.push_back(&move);
      }
    }
    std::stable_sort(moves.begin(), moves.end(),
                     [](const Move* a, const Move* b) { return a->length < b->length; });
    for (const Move* move : moves) {
      std::vector<int> rest;
      std::copy_if(open.begin(), open.end(), std::back_inserter(rest),
                   [&](int end) { return end != move->ends[0] && end != move->ends[1]; });
      if (move->opened >= 0)
        rest.insert(std::lower_bound(rest.begin(), rest.end(), move->opened), move->opened);
      made_.push_back(move);
      if (Close(rest)) return true;
      made_.pop_back();
    }
    return false;
  }

  InnerNetwork Finished() const {
    InnerNetwork network{nodes_, {}, {}};
    DisjointSets faces(Size(runs_.carriers));
    DisjointSets nodes(Size(nodes_));
    for (const Move* move : made_) {
      const End& a = ends_[move->ends[0]];
      const End& b = ends_[move->ends[1]];
      faces.Unite(a.right, b.left);
      if (move->opened < 0) faces.Unite(a.left, b.right);
      if (move->edges.empty()) nodes.Unite(a.node, b.node);
      network.edges.insert(network.edges.end(), move->edges.begin(), move->edges.end());
    }
    for (InnerEdge& edge : network.edges) {
      edge.start = nodes.Find(edge.start);
      edge.end = nodes.Find(edge.end);
    }
    for (int run = 0; run < Size(runs_.carriers); ++run) network.faces.push_back(faces.Find(run));
    return network;
  }

  const Runs& runs_;
  const Scope& scope_;
  int& budget_;
  const std::function<bool(const InnerNetwork&)>& take_;
  std::vector<gp_XYZ> nodes_;
  std::vector<Handle(Geom_Curve)> known_;
  std::deque<End> ends_;  // Those of the junctions first.
  std::map<std::pair<int, int>, std::vector<Move>> moves_;
  std::set<std::vector<int>> visited_;
  std::vector<const Move*> made_;
};

}  // namespace

std::vector<TopoDS_Edge> InnerNetwork::MakeEdges(const Runs& runs) const {
  const BRep_Builder builder;
  std::vector<TopoDS_Vertex> vertices;
  vertices.reserve(nodes.size());
  for (int n = 0; n < Size(nodes); ++n)
    vertices.push_back(n < Size(runs.junctions) ? runs.junctions[n].vertex : MakeVertex(nodes[n]));
  std::vector<TopoDS_Edge> made;
  for (const InnerEdge& inner : edges) {
    TopoDS_Edge blank;
    builder.MakeEdge(blank, inner.curve, kConfusion);
    if (inner.from > inner.to) blank.Reverse();
    // OCCT expects the range of a periodic curve to start in its first period.
    const double low = std::min(inner.from, inner.to) - inner.curve->FirstParameter();
    const double period = inner.curve->IsPeriodic() ? inner.curve->Period() : 0;
    const double shift = period > 0 ? period * std::floor((low + kConfusion) / period) : 0;
    made.push_back(SplitEdge(blank, inner.from - shift, inner.to - shift, vertices[inner.start],
                             vertices[inner.end]));
    for (const auto& [node, t] : {std::pair(inner.start, inner.from), {inner.end, inner.to}})
      builder.UpdateVertex(vertices[node], 1.05 * inner.curve->Value(t).Distance(nodes[node]));
  }
  return made;
}

bool FindNetwork(const Runs& runs, const Scope& scope, int& budget,
                 const std::function<bool(const InnerNetwork&)>& take) {
  return NetworkSearch(runs, scope, budget, take).Run();
}

std::vector<TopoDS_Edge> EdgesAt(const TopoDS_Vertex& vertex,
                                 const std::array<TopoDS_Face, 2>& faces,
                                 const std::array<TopoDS_Edge, 2>& rim) {
  ShapeIndex seen;
  for (const TopoDS_Edge& edge : rim) seen.Add(edge);
  std::vector<TopoDS_Edge> found;
  for (const TopoDS_Face& face : faces) {
    for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(it.Current());
      if (seen.Contains(edge) || BRep_Tool::Degenerated(edge) ||
          !(TopExp::FirstVertex(edge).IsSame(vertex) || TopExp::LastVertex(edge).IsSame(vertex)))
        continue;
      seen.Add(edge);
      found.push_back(edge);
    }
  }
  return found;
}

}  // namespace occ_spatch
