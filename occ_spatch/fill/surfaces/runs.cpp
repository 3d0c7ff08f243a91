#include "occ_spatch/fill/surfaces/runs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/exact/recognize.hpp"
#include "occ_spatch/fill/surfaces/exact_trial.hpp"

namespace occ_spatch {
namespace {

// An edge lies on a surface within this share of the gap, which leaves some for the pcurves.
constexpr double kOnShare = 0.9;
// Points tell a plane only if they are this many gaps away from one line.
constexpr double kLeastSpread = 20;
// These bound the time for a rim that has no answer.
constexpr int kMostRecognitions = 96;
constexpr int kMostFreeForms = 12;
// Two curves may lie on a sphere, a cone and a torus at once.
constexpr int kMostForWindow = 3;

Trace Joined(const std::vector<Trace>& traces, const std::vector<int>& edges) {
  Trace all;
  for (const int e : edges) all.insert(all.end(), traces[e].begin(), traces[e].end());
  return all;
}

/// Through three points that are far apart.
std::optional<Primitive> PlaneThrough(const Trace& points, double gap) {
  const gp_XYZ origin = points.front().point;
  gp_XYZ along;
  gp_XYZ normal;
  for (const TracePoint& at : points) {
    if ((at.point - origin).Modulus() > along.Modulus()) along = at.point - origin;
  }
  for (const TracePoint& at : points) {
    const gp_XYZ cross = Normalized(along) ^ (at.point - origin);
    if (cross.Modulus() > normal.Modulus()) normal = cross;
  }
  if (normal.Modulus() < kLeastSpread * gap) return std::nullopt;
  return Primitive{PrimitiveKind::Plane, origin, Normalized(normal)};
}

/// The torus that has one circle as a parallel and the other as a meridian, if there can be one.
/// Short arcs fix it far better so than their points do in a fit.
Primitive TorusOf(const gp_Circ& parallel, const gp_Circ& meridian) {
  const gp_XYZ axis = parallel.Axis().Direction().XYZ();
  const gp_XYZ way = meridian.Location().XYZ() - parallel.Location().XYZ();
  return {PrimitiveKind::Torus, parallel.Location().XYZ() + way * axis * axis, axis,
          axis.CrossMagnitude(way), meridian.Radius()};
}

class SupportSearch {
 public:
  explicit SupportSearch(const RimStrokes& rim) : rim_(rim), gap_(rim.problem.limits.gap) {}

  void AddNeighbours() {
    ShapeIndex faces;
    for (int e = 0, free_forms = 0; e < rim_.Edges(); ++e) {
      const TopoDS_Face& face = rim_.Source(e).Face();
      if (face.IsNull() || faces.Contains(face)) continue;
      faces.Add(face);
      const std::optional<Primitive> primitive = PrimitiveOf(face);
      if (primitive || ++free_forms <= kMostFreeForms) Add({Carrier(face), primitive, true}, {e});
    }
  }

  void AddPlanes() {
    for (const int length : {2, 1}) {
      for (const std::vector<int>& window : Windows(length)) AddPlane(window);
    }
    // A flat face may have one straight edge on the rim, and be tangent there.
    for (const std::vector<int>& window : Windows(1)) {
      const BoundaryPoint at = rim_.Source(window.front()).At(0.5);
      const gp_XYZ normal = at.neighbour.Normal();
      if (rim_.straight[window.front()] && normal.SquareModulus() > 0)
        Add(Primitive{PrimitiveKind::Plane, at.point, normal}, window);
    }
  }

  void AddRound() {
    for (const std::vector<int>& window : Windows(2)) AddTori(window);
    for (const int length : {3, 4, 2}) {
      for (const std::vector<int>& window : Windows(length)) {
        std::vector<Trace> traces;
        traces.reserve(window.size());
        for (const int e : window) traces.push_back(rim_.traces[e]);
        if (!IsExplained(window))
          AddRecognized(traces, window, Size(traces) == 2 ? kMostForWindow : 1);
      }
    }
  }

  /// A ring of faces has an edge on each rim of a wall. Tangent ones are fillets.
  void AddAcross() {
    const Problem tangent = WithAutomaticSides(rim_.problem, Continuity::G1);
    const int first = Size(rim_.problem.Outer().edges);
    for (int e = 0; e < first; ++e) {
      std::pair<double, int> nearest{HUGE_VAL, first};
      for (const int other : rim_.EdgesOf(1)) {
        const gp_XYZ way = rim_.Source(other).Point(0.5) - rim_.Source(e).Point(0.5);
        nearest = std::min(nearest, {way.Modulus(), other});
      }
      const std::vector<int> pair{e, nearest.second};
      if (!AddRecognized({TraceOf(tangent, 0, e), TraceOf(tangent, 1, pair[1] - first)}, pair) &&
          !AddPlane(pair))
        AddRecognized({rim_.traces[e], rim_.traces[pair[1]]}, pair);
    }
  }

  /// The plane of each flat rim, and the cylinder through each circle.
  void AddWholeRims() {
    for (int l = 0; l < rim_.problem.Rims(); ++l) {
      const std::vector<int> edges = rim_.EdgesOf(l);
      AddPlane(edges);
      if (const auto circle = CircleOf(Joined(rim_.traces, edges), kOnShare * gap_)) {
        Add(Primitive{PrimitiveKind::Cylinder, circle->Location().XYZ(),
                      circle->Axis().Direction().XYZ(), circle->Radius()},
            edges);
      }
    }
  }

  std::deque<Support> supports;

 private:
  /// The edges of each row of so many strokes.
  std::vector<std::vector<int>> Windows(int length) const {
    std::vector<std::vector<int>> windows;
    for (int start = 0; start < rim_.Edges(); ++start) {
      if (rim_.stroke_of[start] == rim_.stroke_of[rim_.Previous(start)]) continue;
      std::vector<int> window;
      int strokes = 0;
      for (int e = start; strokes < length && (window.empty() || e != start); e = rim_.Next(e)) {
        window.push_back(e);
        strokes += rim_.stroke_of[e] != rim_.stroke_of[rim_.Next(e)] ? 1 : 0;
      }
      if (Size(window) < rim_.Edges()) windows.push_back(std::move(window));
    }
    return windows;
  }

  static bool HoldsAll(const Support& support, const std::vector<int>& edges) {
    return std::all_of(edges.begin(), edges.end(), [&](int e) { return support.holds[e]; });
  }

  /// Whether a known surface holds the edges, and they are too many for that to be chance.
  bool IsExplained(const std::vector<int>& window) const {
    return std::any_of(supports.begin(), supports.end(), [&](const Support& support) {
      return HoldsAll(support, window) &&
             (support.carrier.Type() == GeomAbs_Plane || rim_.StrokesOf(window) > 2);
    });
  }

  void AddTori(const std::vector<int>& window) {
    const std::optional<gp_Circ> a = CircleOf(rim_.traces[window.front()], kOnShare * gap_);
    const std::optional<gp_Circ> b = CircleOf(rim_.traces[window.back()], kOnShare * gap_);
    if (!a || !b || !a->Axis().IsNormal(b->Axis(), Radians(rim_.problem.limits.kink))) return;
    for (const Primitive& torus : {TorusOf(*a, *b), TorusOf(*b, *a)}) {
      if (torus.radius > kLeastSpread * gap_) Add(torus, window);
    }
  }

  bool AddPlane(const std::vector<int>& window) {
    const std::optional<Primitive> plane = PlaneThrough(Joined(rim_.traces, window), gap_);
    return plane && Add(*plane, window);
  }

  bool AddRecognized(const std::vector<Trace>& traces, const std::vector<int>& window,
                     int most = 1) {
    if (++recognitions_ > kMostRecognitions) return false;
    int found = 0;
    Recognize(traces, {kOnShare * gap_, rim_.problem.limits.kink}, [&](const Primitive& primitive) {
      found += Add(primitive, window) ? 1 : 0;
      return found >= most;
    });
    return found > 0;
  }

  bool Holds(const Support& support, int edge) const {
    return std::all_of(rim_.traces[edge].begin(), rim_.traces[edge].end(), [&](const auto& at) {
      return (support.primitive ? std::abs(support.primitive->Distance(at.point))
                                : support.carrier.Distance(at.point)) <= kOnShare * gap_;
    });
  }

  /// Whether two surfaces that hold the same edges are one.
  bool AreSame(const Support& a, const Support& b, const std::vector<int>& edges) const {
    if (a.holds != b.holds || a.carrier.Type() != b.carrier.Type()) return false;
    const Loop& outer = rim_.problem.Outer();
    const gp_XYZ near = rim_.Source(edges.front()).Point(0.5);
    const std::array<gp_XYZ, 3> probes{outer.centre, (outer.centre + near) / 2, outer.At(0).point};
    return std::all_of(probes.begin(), probes.end(), [&](const gp_XYZ& probe) {
      return b.carrier.Distance(a.carrier.Foot(probe).jet.point) <= kLeastSpread * gap_;
    });
  }

  bool Add(const Primitive& primitive, const std::vector<int>& window) {
    return Add({Carrier(primitive.Surface()), primitive}, window);
  }

  /// @return Whether it holds the window.
  bool Add(Support support, const std::vector<int>& window) {
    if (!std::all_of(window.begin(), window.end(), [&](int e) { return Holds(support, e); }))
      return false;
    std::vector<int> held;
    for (int e = 0; e < rim_.Edges(); ++e) {
      support.holds.push_back(Holds(support, e));
      if (support.holds.back()) held.push_back(e);
    }
    support.strokes = rim_.StrokesOf(held);
    for (int l = 0; l < rim_.problem.Rims(); ++l)
      support.has_rim = support.has_rim || HoldsAll(support, rim_.EdgesOf(l));
    const auto same = [&](const Support& other) { return AreSame(support, other, held); };
    if (std::none_of(supports.begin(), supports.end(), same))
      supports.push_back(std::move(support));
    return true;
  }

  const RimStrokes& rim_;
  double gap_;
  int recognitions_ = 0;
};

}  // namespace

RimStrokes::RimStrokes(const Problem& posed) : problem(posed) {
  const double gap = problem.limits.gap;
  for (int l = 0; l < problem.Rims(); ++l) {
    for (int e = 0; e < Size(problem.loops[l].edges); ++e) {
      ids.emplace_back(l, e);
      for (TracePoint& at : traces.emplace_back(TraceOf(problem, l, e))) at.normal = {};
      straight.push_back(LineOf(traces.back(), gap).has_value());
    }
  }
  DisjointSets strokes(Edges());
  for (int e = 0; e < Edges(); ++e) {
    const Trace both = Joined(traces, {e, Next(e)});
    if (Kink(traces[e].back().tangent, traces[Next(e)].front().tangent) <= kLeastTurn &&
        (LineOf(both, gap) || CircleOf(both, gap)))
      strokes.Unite(e, Next(e));
  }
  for (int e = 0; e < Edges(); ++e) stroke_of.push_back(strokes.Find(e));
}

int RimStrokes::Next(int edge) const {
  const auto& [loop, index] = ids[edge];
  return edge - index + Wrap(index + 1, Size(problem.loops[loop].edges));
}

int RimStrokes::Previous(int edge) const {
  const auto& [loop, index] = ids[edge];
  return edge - index + Wrap(index - 1, Size(problem.loops[loop].edges));
}

std::vector<int> RimStrokes::EdgesOf(int loop) const {
  std::vector<int> edges(problem.loops[loop].edges.size());
  std::iota(edges.begin(), edges.end(),
            std::find(ids.begin(), ids.end(), EdgeId(loop, 0)) - ids.begin());
  return edges;
}

int RimStrokes::StrokesOf(const std::vector<int>& edges) const {
  std::set<int> strokes;
  for (const int e : edges) strokes.insert(stroke_of[e]);
  return Size(strokes);
}

std::deque<Support> SupportsOf(const RimStrokes& rim, bool round) {
  SupportSearch search(rim);
  search.AddNeighbours();
  if (rim.problem.Rims() > 1) search.AddWholeRims();
  // The first two rims have their face already.
  if (rim.problem.Rims() > 2 && rim.problem.wall) search.AddAcross();
  search.AddPlanes();
  if (round) search.AddRound();
  return std::move(search.supports);
}

std::deque<Support> SupportsAcross(const RimStrokes& wall) {
  SupportSearch search(wall);
  search.AddAcross();
  return std::move(search.supports);
}

bool HasExactRun(const Problem& problem) {
  if (Size(problem.Outer().edges) > kMostEdgesForRuns) return false;
  const std::deque<Support> supports = SupportsOf(RimStrokes(problem), /*round*/ true);
  return std::any_of(supports.begin(), supports.end(), [](const Support& support) {
    return !support.is_neighbour && support.strokes >= kConvincing;
  });
}

}  // namespace occ_spatch
