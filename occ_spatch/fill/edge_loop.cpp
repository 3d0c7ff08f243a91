#include "occ_spatch/fill/edge_loop.hpp"

#include <algorithm>

#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "occ_spatch/base/close_pairs.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/fill/outline.hpp"
#include "occ_spatch/fill/stitch.hpp"

namespace occ_spatch {
namespace {

Stretch Backwards(const Stretch& stretch) {
  return {TopoDS::Edge(stretch.Edge().Reversed()), stretch.Face()};
}

void Reverse(Path& path) {
  std::reverse(path.begin(), path.end());
  std::transform(path.begin(), path.end(), path.begin(), Backwards);
}

/// The edge as the face has it.
TopoDS_Shape UseOf(const TopoDS_Edge& edge, const TopoDS_Face& face) {
  for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next()) {
    if (it.Current().IsSame(edge)) return it.Current();
  }
  throw Error("the edge at " + Place(Stretch(edge, {}).At(0.5).point) +
              " is no edge of its support face");
}

/// Whether the stretch runs against its face's own use of the edge, as a neighbour's does.
bool IsOpposed(const Stretch& stretch) {
  return UseOf(stretch.Edge(), stretch.Face()).Orientation() != stretch.Edge().Orientation();
}

Path InOrder(Path loose, double tolerance) {
  for (const Stretch& stretch : loose) {
    tolerance = std::max(tolerance, 2 * BRep_Tool::MaxTolerance(stretch.Edge(), TopAbs_VERTEX));
  }
  Path path{loose.back()};
  loose.pop_back();
  while (true) {
    const gp_XYZ end = path.back().At(1).point;
    const auto distance = [&](const Stretch& s, double share) {
      return (s.At(share).point - end).Modulus();
    };
    const auto reach = [&](const Stretch& s) { return std::min(distance(s, 0), distance(s, 1)); };
    const auto next =
        std::min_element(loose.begin(), loose.end(),
                         [&](const Stretch& a, const Stretch& b) { return reach(a) < reach(b); });
    const double gap = loose.empty() ? distance(path.front(), 0) : reach(*next);
    if (gap > tolerance) {
      throw Error(Text("the edges are not one closed loop: from ", Place(end), " it is ", gap,
                       " mm to the next"));
    }
    if (loose.empty()) return path;
    path.push_back(distance(*next, 0) <= distance(*next, 1) ? *next : Backwards(*next));
    loose.erase(next);
  }
}

/// The new face continues most of its supports; those that disagree are turned over.
void Orient(Path& path) {
  double vote = 0;
  for (const Stretch& stretch : path) {
    if (!stretch.Face().IsNull()) vote += IsOpposed(stretch) ? 1 : -1;
  }
  if (vote == 0) vote = SkewHeight(VectorArea(path));
  if (vote < 0) Reverse(path);
  for (Stretch& stretch : path) {
    if (stretch.Face().IsNull() || IsOpposed(stretch)) continue;
    stretch = {stretch.Edge(), TopoDS::Face(stretch.Face().Reversed())};
  }
  // Supports inside the loop, such as the face to be replaced, only lend their tangent planes.
  if (LieOf(path) == Lie::Inside) Reverse(path);
}

}  // namespace

EdgeLoop ChainEdges(const std::vector<SupportedEdge>& edges, double tolerance) {
  Path loose;
  for (const SupportedEdge& given : edges) {
    if (given.edge.IsNull()) throw Error("an edge is null");
    if (BRep_Tool::Degenerated(given.edge)) continue;
    const TopoDS_Shape edge =
        given.face.IsNull() ? TopoDS_Shape(given.edge) : UseOf(given.edge, given.face);
    loose.emplace_back(TopoDS::Edge(edge.Oriented(TopAbs_FORWARD)), given.face);
  }
  if (loose.empty()) throw Error("there are no edges");
  Path path = InOrder(loose, tolerance);
  Orient(path);

  const int count = Size(path);
  std::vector<TopoDS_Vertex> vertices(count);
  for (int k = 0; k < count; ++k) {
    const gp_XYZ end = path[Wrap(k - 1, count)].At(1).point;
    const gp_XYZ start = path[k].At(0).point;
    vertices[k] = MakeVertex((end + start) / 2, (end - start).Modulus());
  }
  EdgeLoop loop;
  for (int k = 0; k < count; ++k) {
    const Stretch& s = path[k];
    loop.path.emplace_back(
        Recut(s.Edge(), s.Parameter(0), s.Parameter(1), vertices[k], vertices[(k + 1) % count]),
        s.Face());
    loop.sources.push_back(s.Edge());
  }
  return loop;
}

}  // namespace occ_spatch
