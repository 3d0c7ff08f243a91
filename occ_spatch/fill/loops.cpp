#include "occ_spatch/fill/loops.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/fill/outline.hpp"

namespace occ_spatch {
namespace {

/// A vertex, as one piece has it.
using Node = std::pair<int, int>;

struct Arc {
  Node to;
  Stretch stretch;
};

/// Walks the arcs, and cuts off a loop whenever the walk meets itself.
std::vector<Loop> Cycles(std::multimap<Node, Arc> arcs) {
  std::vector<Loop> loops;
  while (!arcs.empty()) {
    Path walk;
    std::map<Node, int> visited;
    Node at = arcs.begin()->first;
    std::vector<Node> nodes;
    do {
      const auto arc = arcs.find(at);
      if (arc == arcs.end()) {
        throw Error("the free edges end at " + Place(walk.back().At(1).point) +
                    " without closing a loop; the shape is not manifold there");
      }
      visited[at] = Size(walk);
      nodes.push_back(at);
      walk.push_back(arc->second.stretch);
      at = arc->second.to;
      arcs.erase(arc);
      if (visited.count(at) == 0) continue;
      const int start = visited[at];
      loops.push_back({Path(walk.begin() + start, walk.end()), at.first, {}});
      for (; Size(walk) > start; walk.pop_back(), nodes.pop_back()) visited.erase(nodes.back());
    } while (!walk.empty());
  }
  return loops;
}

/// Sizes and places are rounded, so that a trip through a file keeps the order.
auto Rank(const Hole& hole) {
  const auto rounded = [](double length) { return std::round(length * 1e3 + 0.123); };
  return std::tuple(-rounded(hole.size), rounded(hole.place.X()), rounded(hole.place.Y()),
                    rounded(hole.place.Z()));
}

/// A piece's border is its largest loop with the neighbours inside it. A dome or a tube has none,
/// so there a mouth without corners counts as one, if the piece has a smaller window to be filled.
void MarkOuterRims(std::vector<Loop>& largest_first) {
  std::set<int> bordered;
  std::map<int, std::vector<Hole*>> mouths;
  for (Loop& loop : largest_first) {
    const Lie lie = LieOf(loop.path);
    if (lie == Lie::Inside) loop.hole.outer_rim = bordered.insert(loop.piece).second;
    if (lie == Lie::Steep && loop.hole.sides < 3) mouths[loop.piece].push_back(&loop.hole);
    if (lie != Lie::Around) continue;
    for (Hole* mouth : std::exchange(mouths[loop.piece], {})) mouth->outer_rim = true;
  }
}

}  // namespace

std::vector<Loop> FindLoops(const std::vector<TopoDS_Face>& faces, const std::vector<int>& pieces) {
  ShapeIndex vertices;
  std::multimap<Node, Arc> arcs;
  for (const EdgeUses& uses : UsesOfEdges(faces)) {
    if (uses.faces.size() > 1) continue;
    const int piece = pieces[uses.faces.front()];
    const Stretch stretch(TopoDS::Edge(uses.edge.Reversed()), faces[uses.faces.front()]);
    const TopoDS_Vertex first = TopExp::FirstVertex(stretch.Edge(), true);
    const TopoDS_Vertex last = TopExp::LastVertex(stretch.Edge(), true);
    if (first.IsNull() || last.IsNull()) throw Error("a free edge lacks a vertex");
    arcs.emplace(Node(piece, vertices.Add(first)), Arc{{piece, vertices.Add(last)}, stretch});
  }
  std::vector<Loop> loops = Cycles(std::move(arcs));
  for (Loop& loop : loops) loop.hole = Describe(loop.path);
  std::stable_sort(loops.begin(), loops.end(),
                   [](const Loop& a, const Loop& b) { return Rank(a.hole) < Rank(b.hole); });
  for (int k = 0; k < Size(loops); ++k) loops[k].hole.number = k + 1;
  MarkOuterRims(loops);
  return loops;
}

}  // namespace occ_spatch
