#include "occ_spatch/front/edge_choice.hpp"

#include <set>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/faces.hpp"

namespace occ_spatch {
namespace {

const TopoDS_Shape& Numbered(const std::vector<TopoDS_Shape>& parts, int number, const char* kind) {
  if (number < 1 || number > Size(parts)) {
    throw Error(ErrorCode::BadArgument,
                Text("there is no ", kind, ' ', number, "; the model has ", parts.size()));
  }
  return parts[number - 1];
}

}  // namespace

std::vector<TopoDS_Face> ChosenFaces(const TopoDS_Shape& model, const std::vector<int>& numbers) {
  std::vector<TopoDS_Face> chosen;
  if (numbers.empty()) return chosen;
  const std::vector<TopoDS_Shape> faces = PartsOf(model, TopAbs_FACE);
  for (const int number : numbers) chosen.push_back(TopoDS::Face(Numbered(faces, number, "face")));
  return chosen;
}

std::vector<SupportedEdge> ChosenEdges(const TopoDS_Shape& model,
                                       const std::vector<EdgeChoice>& choices) {
  const std::vector<TopoDS_Shape> edges = PartsOf(model, TopAbs_EDGE);
  const std::vector<TopoDS_Shape> faces = PartsOf(model, TopAbs_FACE);
  std::set<int> taken;
  std::vector<SupportedEdge> chosen;
  for (const EdgeChoice& choice : choices) {
    if (!taken.insert(choice.edge).second)
      throw Error(ErrorCode::BadArgument, Text("edge ", choice.edge, " is given twice"));
    chosen.push_back(
        {TopoDS::Edge(Numbered(edges, choice.edge, "edge")),
         choice.face == 0 ? TopoDS_Face() : TopoDS::Face(Numbered(faces, choice.face, "face")),
         choice.continuity});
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
