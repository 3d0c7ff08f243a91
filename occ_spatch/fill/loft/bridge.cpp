#include "occ_spatch/fill/loft/bridge.hpp"

#include <algorithm>

#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/brep/geometry.hpp"
#include "occ_spatch/fill/holes/continuity.hpp"
#include "occ_spatch/fill/loft/blend.hpp"
#include "occ_spatch/fill/loft/strip.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

// Ends that are nearer than this share of the shorter chain were meant to meet.
constexpr double kShortestRail = 0.02;

using Rails = std::array<Handle(Geom_Curve), 2>;

double LengthOf(const CurveStroke& stroke) {
  double length = 0;
  for (const BoundaryEdge& edge : stroke.edges) length += edge.Length();
  return length;
}

bool HasFaces(const CurveStroke& stroke) {
  return std::none_of(stroke.edges.begin(), stroke.edges.end(),
                      [](const BoundaryEdge& edge) { return edge.Face().IsNull(); });
}

std::optional<CurveLoops> Closed(const std::vector<CurveStroke>& strokes, const Rails& rails,
                                 double tolerance) {
  std::vector<LooseCurve> curves;
  for (const Handle(Geom_Curve) & rail : rails) {
    const TopoDS_Edge edge = MakeEdge(rail, MakeVertex(rail->Value(0)), MakeVertex(rail->Value(1)));
    curves.push_back({{edge, {}}, edge});
  }
  for (const CurveStroke& stroke : strokes) {
    for (int e = 0; e < Size(stroke.edges); ++e)
      curves.push_back({stroke.edges[e].Supported(), stroke.sources[e]});
  }
  CurveLoops closed = ChainCurves(curves, tolerance);
  if (closed.loops.size() != 1 || !closed.strays.empty()) return std::nullopt;
  Loop& loop = closed.loops.front();
  std::vector<int> found;
  for (int e = 0; e < Size(loop.edges); ++e) {
    if (loop.edges[e].Curve() == rails[0] || loop.edges[e].Curve() == rails[1]) found.push_back(e);
  }
  if (found.size() != 2 || loop.role.replaces_neighbours) return std::nullopt;
  loop.role.rails = {found[0], found[1]};
  loop.role.number = 1;
  return closed;
}

}  // namespace

std::optional<CurveLoops> Bridged(const CurveLoops& curves, const FillOptions& options) {
  const std::vector<CurveStroke>& strokes = curves.strays;
  if (!curves.loops.empty() || strokes.size() != 2 ||
      !(HasFaces(strokes[0]) || HasFaces(strokes[1])))
    return std::nullopt;
  const auto apart = [&](int a, int b) {
    return (strokes[0].End(a) - strokes[1].End(b)).Modulus();
  };
  // Rails that cross are the longer.
  const int turn = apart(0, 0) + apart(1, 1) <= apart(0, 1) + apart(1, 0) ? 0 : 1;
  Rails rails;
  for (const int end : {0, 1}) {
    if (apart(end, end ^ turn) <
        kShortestRail * std::min(LengthOf(strokes[0]), LengthOf(strokes[1])))
      return std::nullopt;
    rails[end] =
        MakeCurve({Weighted(strokes[0].End(end)), Weighted(strokes[1].End(end ^ turn))}, {});
  }
  // With straight rails the loop already has its direction, and its sides their goals.
  const std::optional<CurveLoops> straight = Closed(strokes, rails, options.tolerance);
  if (!straight) return std::nullopt;
  const Problem problem = Pose(straight->loops, options);
  const Blend blend(problem);
  rails = {SurfaceOfStrip(problem, blend, 0, 1)->UIso(0),
           SurfaceOfStrip(problem, blend, Size(blend.Strips()) - 1, 1)->UIso(1)};
  return Closed(strokes, rails, options.tolerance);
}

}  // namespace occ_spatch
