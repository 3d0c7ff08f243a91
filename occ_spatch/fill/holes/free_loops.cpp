#include "occ_spatch/fill/holes/free_loops.hpp"

#include <map>
#include <utility>

#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/topology/border.hpp"

namespace occ_spatch {
namespace {

/// A vertex, as one piece has it.
using Node = std::pair<int, int>;

struct Arc {
  Node to;
  BoundaryEdge edge;
};

/// Walks the arcs, and cuts off a loop whenever the walk meets itself.
std::vector<Loop> Cycles(std::multimap<Node, Arc> arcs, int& broken) {
  std::vector<Loop> loops;
  while (!arcs.empty()) {
    std::vector<BoundaryEdge> walk;
    std::map<Node, int> visited;
    Node at = arcs.begin()->first;
    std::vector<Node> nodes;
    do {
      const auto arc = arcs.find(at);
      if (arc == arcs.end()) {
        ++broken;
        break;
      }
      visited[at] = Size(walk);
      nodes.push_back(at);
      walk.push_back(arc->second.edge);
      at = arc->second.to;
      arcs.erase(arc);
      if (visited.count(at) == 0) continue;
      const int start = visited[at];
      loops.emplace_back(std::vector(walk.begin() + start, walk.end()), at.first);
      for (; Size(walk) > start; walk.pop_back(), nodes.pop_back()) visited.erase(nodes.back());
    } while (!walk.empty());
  }
  return loops;
}

}  // namespace

std::vector<Loop> FindLoops(const std::vector<TopoDS_Face>& faces, const std::vector<int>& pieces,
                            int& broken) {
  ShapeIndex vertices;
  std::multimap<Node, Arc> arcs;
  for (const EdgeUses& uses : UsesOfEdges(faces)) {
    if (uses.faces.size() > 1 || !Border::IsUsable(uses.edge)) continue;
    const int piece = pieces[uses.faces.front()];
    const BoundaryEdge edge({TopoDS::Edge(uses.edge.Reversed()), faces[uses.faces.front()]});
    const TopoDS_Vertex first = TopExp::FirstVertex(edge.Edge(), true);
    const TopoDS_Vertex last = TopExp::LastVertex(edge.Edge(), true);
    arcs.emplace(Node(piece, vertices.Add(first)), Arc{{piece, vertices.Add(last)}, edge});
  }
  std::vector<Loop> loops = Cycles(std::move(arcs), broken);
  SortLoops(loops);
  return loops;
}

}  // namespace occ_spatch
