#include "occ_spatch/fill/holes/curve_loops.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include <BRep_Tool.hxx>
#include <NCollection_DataMap.hxx>
#include <Precision.hxx>

#include "occ_spatch/base/close_pairs.hpp"
#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/fill/holes/posture.hpp"

namespace occ_spatch {
namespace {

using EdgeChain = std::vector<BoundaryEdge>;

// A curve shorter than this many times its reach could close on itself, or be skipped, by chance.
constexpr double kLongCurve = 3;
// The middle of a curve by length is known only to this share of it.
constexpr double kMiddleAccuracy = 1e-3;
// In degrees. Two curves that cross a third at a junction continue each other within this turn.
constexpr double kMostCrossingTurn = 30;

/// The edge as the face has it.
TopoDS_Shape UseOf(const TopoDS_Edge& edge, const TopoDS_Face& face) {
  for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next()) {
    if (it.Current().IsSame(edge)) return it.Current();
  }
  throw Error("the edge at " + Place(BoundaryEdge({edge, {}}).Point(0.5)) +
              " is no edge of its support face");
}

/// Whether the edge runs against its face's own use of it, as a neighbour's does.
bool IsOpposed(const BoundaryEdge& edge) {
  return UseOf(edge.Edge(), edge.Face()).Orientation() != edge.Edge().Orientation();
}

void ReverseChain(EdgeChain& chain) {
  std::reverse(chain.begin(), chain.end());
  for (BoundaryEdge& edge : chain) edge = edge.Reversed(false);
}

/// The new face continues most of its supports; those that disagree are turned over.
void OrientChain(EdgeChain& chain) {
  double vote = 0;
  for (const BoundaryEdge& edge : chain) {
    if (!edge.Face().IsNull()) vote += IsOpposed(edge) ? 1 : -1;
  }
  if (vote == 0) vote = SkewHeight(Loop(chain).area);
  if (vote < 0) ReverseChain(chain);
  for (BoundaryEdge& edge : chain) {
    if (edge.Face().IsNull() || IsOpposed(edge)) continue;
    SupportedEdge turned = edge.Supported();
    turned.face.Reverse();
    edge = BoundaryEdge(turned);
  }
  const auto lower = [](const BoundaryEdge& a, const BoundaryEdge& b) {
    return SkewHeight(a.Point(0)) < SkewHeight(b.Point(0));
  };
  std::rotate(chain.begin(), std::min_element(chain.begin(), chain.end(), lower), chain.end());
}

/// Which closed strokes are part of a network inside the largest.
std::vector<bool> InnerRings(const std::vector<CurveStroke>& rings,
                             const std::vector<CurveStroke>& open, double tolerance) {
  std::vector<bool> inner(rings.size());
  if (open.empty() || rings.size() < 2) return inner;
  std::vector<Loop> loops;
  loops.reserve(rings.size());
  for (const CurveStroke& ring : rings) loops.emplace_back(ring.edges);
  const Loop& rim = *std::max_element(loops.begin(), loops.end(),
                                      [](const Loop& a, const Loop& b) { return a.size < b.size; });
  for (int r = 0; r < Size(rings); ++r)
    inner[r] = &loops[r] != &rim && IsInNetwork(loops[r], rim, open, tolerance);
  return inner;
}

/// Pairs the ends of curves. End 2k starts curve k, and end 2k + 1 stops it.
class Chainer {
 public:
  Chainer(const std::vector<LooseCurve>& curves, double tolerance) {
    for (const LooseCurve& curve : curves) {
      SupportedEdge edge = curve.edge;
      if (edge.edge.IsNull()) throw Error("an edge is null");
      if (BRep_Tool::Degenerated(edge.edge)) continue;
      if (!edge.face.IsNull()) edge.edge = TopoDS::Edge(UseOf(edge.edge, edge.face));
      edge.edge.Orientation(TopAbs_FORWARD);
      edges_.emplace_back(edge);
      curves_.push_back(&curve);
      source_of_.Bind(edge.edge, curve.source);
      ends_.insert(ends_.end(), {edges_.back().Point(0), edges_.back().Point(1)});
      reaches_.push_back(
          std::max(tolerance, 2 * BRep_Tool::MaxTolerance(edge.edge, TopAbs_VERTEX)));
    }
    mate_.assign(ends_.size(), -1);
    junction_.assign(ends_.size(), -1);
    branch_.assign(ends_.size(), false);
    if (!edges_.empty()) Pair();
  }

  CurveLoops Loops(double tolerance, const gp_Trsf& placement) const {
    CurveLoops result;
    std::vector<CurveStroke> rings;
    std::vector<bool> seen(edges_.size());
    // An open stroke must be entered at one of its ends.
    for (const bool open : {true, false}) {
      for (int end = 0; end < Size(ends_); ++end) {
        if (seen[end / 2] || (open && mate_[end] >= 0)) continue;
        CurveStroke stroke = Follow(end, seen);
        (stroke.closed ? rings : result.strays).push_back(std::move(stroke));
      }
    }
    const std::vector<bool> inner = InnerRings(rings, result.strays, tolerance);
    for (int r = 0; r < Size(rings); ++r) {
      if (inner[r]) {
        result.strays.push_back(std::move(rings[r]));
      } else {
        AddLoop(std::move(rings[r].edges), result);
      }
    }
    SortLoops(result.loops);
    if (!result.strays.empty()) result.leftover = Leftover(placement);
    return result;
  }

 private:
  double Apart(int a, int b) const { return (ends_[a] - ends_[b]).Modulus(); }
  bool InOneWire(int a, int b) const {
    return b >= 0 && curves_[a / 2]->wire >= 0 && curves_[a / 2]->wire == curves_[b / 2]->wire;
  }
  bool IsLong(int end) const { return edges_[end / 2].Length() > kLongCurve * reaches_[end / 2]; }

  /// It is closed if it returns without a doubtful junction, and passes none twice.
  CurveStroke Follow(int start, std::vector<bool>& seen) const {
    CurveStroke stroke;
    std::set<int> junctions;
    bool simple = true;
    int end = start;
    for (; end >= 0 && !seen[end / 2]; end = mate_[end ^ 1]) {
      seen[end / 2] = true;
      simple = simple && !branch_[end] &&
               (junction_[end] < 0 || junctions.insert(junction_[end]).second);
      stroke.edges.push_back(end % 2 == 0 ? edges_[end / 2] : edges_[end / 2].Reversed(false));
      stroke.sources.push_back(curves_[end / 2]->source);
    }
    stroke.closed = end == start && simple;
    return stroke;
  }

  /// Chains the two ends that turn least, as a border does where other curves end on it, and then
  /// any that cross. If two others turn as little, the junction stays in doubt.
  void Untangle(const std::vector<int>& ends) {
    const auto away = [&](int end) {
      return edges_[end / 2].At(end % 2).tangent * (end % 2 == 0 ? 1 : -1);
    };
    std::vector<std::tuple<double, int, int>> turns;
    for (auto a = ends.begin(); a != ends.end(); ++a) {
      for (auto b = a + 1; b != ends.end(); ++b)
        turns.emplace_back(180 - Kink(away(*a), away(*b)), *a, *b);
    }
    std::sort(turns.begin(), turns.end());
    const auto [least, first, second] = turns.front();
    for (const auto& [turn, a, b] : turns) {
      const bool rival = (a == first || a == second) != (b == first || b == second);
      if (rival && turn < least + kLeastTurn) return;
    }
    for (const int end : ends) {
      if (mate_[end] >= 0) mate_[mate_[end]] = -1;
      mate_[end] = -1;
      branch_[end] = false;
    }
    for (const auto& [turn, a, b] : turns) {
      if (mate_[a] >= 0 || mate_[b] >= 0 || (a != first && turn > kMostCrossingTurn)) continue;
      mate_[a] = b;
      mate_[b] = a;
    }
  }

  void Pair() {
    std::vector<std::tuple<bool, double, int, int>> pairs;
    for (const auto& [a, b] :
         ClosePairs(ends_, *std::max_element(reaches_.begin(), reaches_.end()))) {
      if (Apart(a, b) <= std::max(reaches_[a / 2], reaches_[b / 2]) &&
          (a / 2 != b / 2 || IsLong(a)))
        pairs.emplace_back(!InOneWire(a, b), Apart(a, b), a, b);
    }
    std::sort(pairs.begin(), pairs.end());
    DisjointSets meeting(Size(ends_));
    for (const auto& [strangers, distance, a, b] : pairs) {
      if (mate_[a] < 0 && mate_[b] < 0) {
        mate_[a] = b;
        mate_[b] = a;
        continue;
      }
      const auto unsettled = [&](int end) {
        return IsLong(end) && !InOneWire(end, mate_[end]) && (mate_[end] < 0 || IsLong(mate_[end]));
      };
      if (!unsettled(a) || !unsettled(b)) continue;
      for (const int end : {a, b, mate_[a], mate_[b]}) {
        if (end < 0) continue;
        branch_[end] = true;
        meeting.Unite(a, end);
      }
    }
    std::map<int, std::vector<int>> junctions;
    for (int end = 0; end < Size(ends_); ++end) {
      if (!branch_[end]) continue;
      junction_[end] = meeting.Find(end);
      junctions[junction_[end]].push_back(end);
    }
    for (const auto& [junction, ends] : junctions) Untangle(ends);
  }

  std::string Leftover(const gp_Trsf& placement) const {
    for (int end = 0; end < Size(ends_); ++end) {
      if (junction_[end] >= 0)
        return "more than two of them meet at " + Place(ends_[end], placement);
    }
    const int loose = static_cast<int>(std::find(mate_.begin(), mate_.end(), -1) - mate_.begin());
    if (loose == Size(mate_)) return "";
    double gap = HUGE_VAL;
    for (int other = loose + 1; other < Size(mate_); ++other) {
      if (mate_[other] < 0) gap = std::min(gap, Apart(loose, other));
    }
    return Text("from ", Place(ends_[loose], placement), " it is ", gap,
                " mm to the next end, and the tolerance is ", reaches_[loose / 2], " mm");
  }

  void AddLoop(EdgeChain chain, CurveLoops& result) const {
    OrientChain(chain);
    const int count = Size(chain);
    std::vector<TopoDS_Vertex> vertices(count);
    for (int k = 0; k < count; ++k) {
      const gp_XYZ end = chain[Wrap(k - 1, count)].Point(1);
      const gp_XYZ start = chain[k].Point(0);
      vertices[k] = MakeVertex((end + start) / 2, (end - start).Modulus());
    }
    for (int k = 0; k < count; ++k) {
      SupportedEdge edge = chain[k].Supported();
      edge.edge = SplitEdge(edge.edge, chain[k].Parameter(0), chain[k].Parameter(1), vertices[k],
                            vertices[(k + 1) % count]);
      result.sources.emplace_back(edge.edge, source_of_(chain[k].Edge()));
      chain[k].Rebind(edge.edge);
    }
    Loop loop(chain);
    // Supports inside the loop, such as the face to be replaced, only lend their tangent planes.
    const auto supported = [&](const BoundaryEdge& edge) {
      return !edge.Face().IsNull() && edge.Face().IsSame(chain[0].Face());
    };
    const bool one_face = std::all_of(chain.begin(), chain.end(), supported) &&
                          PartsOf(chain[0].Face(), TopAbs_WIRE).size() == 1;
    if (NeighboursOf(loop) == NeighbourSide::Inside && (one_face || IsSheetBoundary(loop))) {
      ReverseChain(chain);
      loop = Loop(std::move(chain));
      loop.role.replaces_neighbours = true;
    }
    result.loops.push_back(std::move(loop));
  }

  EdgeChain edges_;
  std::vector<const LooseCurve*> curves_;
  NCollection_DataMap<TopoDS_Shape, TopoDS_Edge, TopTools_ShapeMapHasher> source_of_;
  std::vector<gp_XYZ> ends_;
  std::vector<double> reaches_;
  std::vector<int> mate_;
  std::vector<int> junction_;  // Where more than two ends meet, one of them; else −1.
  std::vector<bool> branch_;   // Which of those continue each other is in doubt.
};

gp_XYZ MiddleOf(const BoundaryEdge& edge) {
  return edge.Point(edge.ShareAtLength(edge.Length() / 2));
}

bool RunTogether(const BoundaryEdge& a, const BoundaryEdge& b, double tolerance) {
  const auto meet = [&](double s, double t) {
    return (a.Point(s) - b.Point(t)).Modulus() <= tolerance;
  };
  return ((meet(0, 0) && meet(1, 1)) || (meet(0, 1) && meet(1, 0))) &&
         (MiddleOf(a) - MiddleOf(b)).Modulus() <= tolerance + kMiddleAccuracy * a.Length();
}

std::vector<LooseCurve> UnsupportedCurves(const TopoDS_Shape& model) {
  std::vector<TopoDS_Shape> holders = PartsOf(model, TopAbs_WIRE, TopAbs_FACE);
  const int wires = Size(holders);
  for (const TopoDS_Shape& edge : PartsOf(model, TopAbs_EDGE, TopAbs_WIRE)) holders.push_back(edge);
  ShapeIndex known;
  std::vector<LooseCurve> curves;
  for (int h = 0; h < Size(holders); ++h) {
    for (const TopoDS_Shape& part : PartsOf(holders[h], TopAbs_EDGE)) {
      const TopoDS_Edge& edge = TopoDS::Edge(part);
      double first = 0;
      double last = 0;
      const bool bounded = BRep_Tool::Curve(edge, first, last) && first < last &&
                           !Precision::IsInfinite(last - first);
      if (bounded && known.Add(edge) > Size(curves))
        curves.push_back({{edge, {}}, edge, h < wires ? h : -1});
    }
  }
  return curves;
}

}  // namespace

CurveLoops ChainCurves(const std::vector<LooseCurve>& curves, double tolerance,
                       const gp_Trsf& placement) {
  return Chainer(curves, tolerance).Loops(tolerance, placement);
}

std::vector<LooseCurve> LooseCurvesOf(const TopoDS_Shape& model,
                                      const std::vector<TopoDS_Face>& faces,
                                      const std::vector<Loop>& loops, double tolerance) {
  std::vector<LooseCurve> curves = UnsupportedCurves(model);
  if (curves.empty()) return curves;
  NCollection_DataMap<TopoDS_Shape, std::pair<int, int>, TopTools_ShapeMapHasher> borders;
  for (int l = 0; l < Size(loops); ++l) {
    for (int e = 0; e < Size(loops[l].edges) && loops[l].role.outer_rim; ++e)
      borders.Bind(loops[l].edges[e].Edge(), {l, e});
  }
  EdgeChain edges;
  for (const LooseCurve& curve : curves) edges.emplace_back(curve.edge);
  for (const EdgeUses& uses : UsesOfEdges(faces)) edges.emplace_back(SupportedEdge{uses.edge, {}});
  std::vector<gp_XYZ> chord_middles;
  for (const BoundaryEdge& edge : edges)
    chord_middles.push_back((edge.Point(0) + edge.Point(1)) / 2);
  for (const auto& [c, e] : ClosePairs(chord_middles, tolerance)) {
    if (c >= Size(curves) || e < Size(curves) || !RunTogether(edges[c], edges[e], tolerance))
      continue;
    const std::pair<int, int>* border = borders.Seek(edges[e].Edge());
    curves[c].edge = border == nullptr ? SupportedEdge()
                                       : loops[border->first].edges[border->second].Supported();
  }
  const auto redundant = [](const LooseCurve& curve) { return curve.edge.edge.IsNull(); };
  curves.erase(std::remove_if(curves.begin(), curves.end(), redundant), curves.end());
  return curves;
}

}  // namespace occ_spatch
