#include <algorithm>

#include <BRepLib_MakeEdge.hxx>
#include <BRep_Tool.hxx>
#include <Standard_Failure.hxx>

#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/fill/holes/posture.hpp"
#include "occ_spatch/fill/surfaces/extruded_rest.hpp"
#include "occ_spatch/fill/surfaces/kinds.hpp"
#include "occ_spatch/fill/surfaces/runs.hpp"

namespace occ_spatch {
namespace {

// A plane is worth its guessed edge only along this share of the rim.
constexpr double kLeastFlatShare = 0.2;
// The sine between two planes below which their line of intersection is too uncertain.
constexpr double kLeastDihedral = 0.1;

struct FlatRun {
  gp_XYZ origin;
  gp_XYZ normal;
  std::vector<int> edges;
  double length = 0;
};

/// The longest first. Each is a crease, and more than the chance that two lines lie in a plane.
/// Any edge of a window may be a flat curve, so one alone counts only at the border of a sheet.
std::vector<FlatRun> FlatRunsOf(const RimStrokes& rim) {
  const int least = IsSheetBoundary(rim.problem.Outer()) ? 1 : 2;
  std::vector<FlatRun> runs;
  for (const Support& support : SupportsOf(rim, /*round*/ false)) {
    if (support.is_neighbour || !support.primitive) continue;
    for (int start = 0; start < rim.Edges(); ++start) {
      if (!support.holds[start] || support.holds[rim.Previous(start)]) continue;
      FlatRun run{support.primitive->origin, support.primitive->axis, {}};
      bool curved = false;
      bool creased = true;
      for (int e = start; support.holds[e]; e = rim.Next(e)) {
        run.edges.push_back(e);
        run.length += rim.Source(e).Length();
        curved = curved || !rim.straight[e];
        creased = creased && !rim.problem.GoalAt(0, e).IsTangent();
      }
      if (creased && rim.StrokesOf(run.edges) >= (curved ? least : 3)) runs.push_back(run);
    }
  }
  std::stable_sort(runs.begin(), runs.end(),
                   [](const FlatRun& a, const FlatRun& b) { return a.length > b.length; });
  return runs;
}

class FlatClosing {
 public:
  FlatClosing(const RimStrokes& rim, const Judge& judge, Plans& plans)
      : rim_(rim), plans_(plans), work_(rim.problem, judge), taken_(rim.Edges()) {}

  /// The rest of the rim is extruded onto the run's plane, if it is all creases.
  std::optional<Filling> AsHalfModel(const FlatRun& run) {
    std::vector<int> rest;
    for (int e = rim_.Next(run.edges.back()); e != run.edges.front(); e = rim_.Next(e)) {
      if (rim_.problem.GoalAt(0, e).IsTangent()) return std::nullopt;
      rest.push_back(e);
    }
    try {
      const std::vector<TopoDS_Edge> shadows =
          ExtrudeOnto({run.origin, run.normal}, rim_, rest, work_, plans_);
      return !shadows.empty() && AddPlane(run, shadows) ? work_.Finish() : std::nullopt;
    } catch (const Standard_Failure&) {
      return std::nullopt;
    }
  }

  /// The run ends in its chord.
  std::optional<Filling> With(const FlatRun& run) {
    const TopoDS_Edge chord = Line(EndOf(run), StartOf(run));
    return AddPlane(run, {chord}) ? AddRest({chord}) : std::nullopt;
  }

  /// Two runs in a row meet along their planes' line, up to where the shorter one ends, as a
  /// transom meets a hull's plane of symmetry.
  std::optional<Filling> With(const FlatRun& first, const FlatRun& second) {
    const gp_XYZ along = first.normal ^ second.normal;
    const gp_XYZ joint = BRep_Tool::Pnt(EndOf(first)).XYZ();
    const gp_XYZ end =
        BRep_Tool::Pnt(first.length < second.length ? StartOf(first) : EndOf(second)).XYZ();
    if (along.Modulus() < kLeastDihedral) return std::nullopt;
    const gp_XYZ way = (end - joint) * along / along.SquareModulus() * along;
    const double gap = rim_.problem.limits.gap;
    if (way.Modulus() <= gap || (joint + way - end).Modulus() <= gap) return std::nullopt;
    const TopoDS_Vertex corner = MakeVertex(joint + way);
    const TopoDS_Edge between = Line(EndOf(first), corner);
    const std::vector<TopoDS_Edge> lines{Line(corner, StartOf(first)), Line(EndOf(second), corner)};
    if (!AddPlane(first, {between, lines[0]}) ||
        !AddPlane(second, {lines[1], TopoDS::Edge(between.Reversed())}))
      return std::nullopt;
    return AddRest(lines);
  }

 private:
  TopoDS_Vertex StartOf(const FlatRun& run) { return work_.VertexAt({0, run.edges.front()}); }
  TopoDS_Vertex EndOf(const FlatRun& run) {
    return work_.VertexAt({0, rim_.Next(run.edges.back())});
  }
  static TopoDS_Edge Line(const TopoDS_Vertex& from, const TopoDS_Vertex& to) {
    return BRepLib_MakeEdge(from, to).Edge();
  }

  bool AddPlane(const FlatRun& run, const std::vector<TopoDS_Edge>& inner) {
    std::vector<EdgeId> ids;
    for (const int e : run.edges) {
      ids.emplace_back(0, e);
      taken_[e] = true;
    }
    return work_.AddFace(ids, inner, [&](const Problem& part, Judge& judge) {
      return ProposePlane(part, judge, plans_);
    });
  }

  std::optional<Filling> Rest(const Problem& part, const Judge& judge) const {
    const Problem creased = WithAutomaticSides(part, Continuity::G0);
    for (const Problem* posed : {&part, &creased}) {
      for (const Proposer kind : {ProposePlane, ProposePrimitive, ProposeBSpline}) {
        Judge own = judge.Aside(*posed);
        if (std::optional<Filling> filling = kind(*posed, own, plans_)) return filling;
      }
    }
    return std::nullopt;
  }

  /// @param lines As the planes use them.
  std::optional<Filling> AddRest(std::vector<TopoDS_Edge> lines) {
    std::vector<EdgeId> ids;
    for (int e = 0; e < rim_.Edges(); ++e) {
      if (!taken_[e]) ids.emplace_back(0, e);
    }
    for (TopoDS_Edge& line : lines) line.Reverse();
    const auto solver = [&](const Problem& part, Judge& judge) { return Rest(part, judge); };
    return work_.AddFace(ids, lines, solver) ? work_.Finish() : std::nullopt;
  }

  const RimStrokes& rim_;
  Plans& plans_;
  Patchwork work_;
  std::vector<bool> taken_;
};

}  // namespace

std::optional<Filling> ProposeFlatRuns(const Problem& problem, Judge& judge, Plans& plans) {
  const Loop& outer = problem.Outer();
  if (outer.piece < 0 || problem.wall || !problem.through.empty() ||
      Size(outer.edges) > kMostEdgesForRuns)
    return std::nullopt;
  const RimStrokes rim(problem);
  const std::vector<FlatRun> runs = FlatRunsOf(rim);
  if (runs.empty() || runs.front().length < kLeastFlatShare * outer.length) return std::nullopt;
  const FlatRun& longest = runs.front();
  const auto follows = [&](const FlatRun& a, const FlatRun& b) {
    return rim.Next(a.edges.back()) == b.edges.front() &&
           Size(a.edges) + Size(b.edges) < rim.Edges();
  };
  std::optional<Filling> filling = FlatClosing(rim, judge, plans).AsHalfModel(longest);
  // The longest of the others is often a deck's edge, which only happens to be a flat curve.
  for (auto other = runs.rbegin(); other + 1 != runs.rend() && !filling; ++other) {
    if (follows(longest, *other)) filling = FlatClosing(rim, judge, plans).With(longest, *other);
    if (follows(*other, longest)) filling = FlatClosing(rim, judge, plans).With(*other, longest);
  }
  if (!filling) filling = FlatClosing(rim, judge, plans).With(longest);
  if (filling) {
    filling->candidate.guess =
        "a part of its rim is flat, but nothing tells where that plane ends; --surface fitted "
        "gives one face";
  }
  return filling;
}

}  // namespace occ_spatch
