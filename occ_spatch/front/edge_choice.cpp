#include "occ_spatch/front/edge_choice.hpp"

#include <set>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/faces.hpp"

namespace occ_spatch {

std::vector<SupportedEdge> ChosenEdges(const TopoDS_Shape& model,
                                       const std::vector<EdgeChoice>& choices) {
  const auto numbered = [](const std::vector<TopoDS_Shape>& parts, int number, const char* kind) {
    if (number > Size(parts)) {
      throw Error(ErrorCode::BadArgument,
                  Text("there is no ", kind, ' ', number, "; the model has ", parts.size()));
    }
    return number == 0 ? TopoDS_Shape() : parts[number - 1];
  };
  const std::vector<TopoDS_Shape> edges = PartsOf(model, TopAbs_EDGE);
  const std::vector<TopoDS_Shape> faces = PartsOf(model, TopAbs_FACE);
  std::set<int> taken;
  std::vector<SupportedEdge> chosen;
  for (const EdgeChoice& choice : choices) {
    if (!taken.insert(choice.edge).second)
      throw Error(ErrorCode::BadArgument, Text("edge ", choice.edge, " is given twice"));
    chosen.push_back({TopoDS::Edge(numbered(edges, choice.edge, "edge")),
                      TopoDS::Face(numbered(faces, choice.face, "face")), choice.continuity});
  }
  return chosen;
}

TopoDS_Shape WithNeighbours(const TopoDS_Shape& filling, const std::vector<SupportedEdge>& edges) {
  std::vector<TopoDS_Shape> all{filling};
  for (const SupportedEdge& edge : edges) {
    if (!edge.face.IsNull()) all.push_back(edge.face);
  }
  return MakeCompound(PartsOf(MakeCompound(all), TopAbs_FACE));
}

}  // namespace occ_spatch
