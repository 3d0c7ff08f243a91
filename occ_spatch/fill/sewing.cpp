#include "occ_spatch/fill/sewing.hpp"

#include <algorithm>

#include <BRepBuilderAPI_Sewing.hxx>
#include <BRep_Tool.hxx>

#include "occ_spatch/base/orientation.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

// It does not follow the limits of a fill, so that the holes' numbers do not either.
constexpr double kSewingTolerance = 1e-3;

Orientation OrientFaces(int count, const std::vector<EdgeUses>& edges) {
  std::vector<Adjacency> adjacencies;
  for (const EdgeUses& uses : edges) {
    if (uses.faces.size() == 2) adjacencies.push_back({uses.faces[0], uses.faces[1], uses.opposed});
  }
  return Orient(count, adjacencies);
}

/// The faces of all open pieces, if one of several is a single face; else none.
std::vector<int> FacesToSew(const std::vector<TopoDS_Face>& faces) {
  const std::vector<EdgeUses> edges = UsesOfEdges(faces);
  const Orientation orientation = OrientFaces(Size(faces), edges);
  std::vector<bool> open(orientation.pieces);
  for (const EdgeUses& uses : edges) {
    if (uses.faces.size() == 1) open[orientation.piece[uses.faces.front()]] = true;
  }
  std::vector<int> sizes(orientation.pieces);
  std::vector<int> chosen;
  for (int f = 0; f < Size(faces); ++f) {
    if (!open[orientation.piece[f]]) continue;
    ++sizes[orientation.piece[f]];
    chosen.push_back(f);
  }
  if (chosen.size() < 2 || std::count(sizes.begin(), sizes.end(), 1) == 0) chosen.clear();
  return chosen;
}

void Sew(std::vector<TopoDS_Face>& faces, const std::vector<int>& chosen, History& history) {
  double tolerance = kSewingTolerance;
  for (const int f : chosen)
    tolerance = std::max(tolerance, 2 * BRep_Tool::MaxTolerance(faces[f], TopAbs_EDGE));
  BRepBuilderAPI_Sewing sewing(tolerance, /*sewing*/ true, /*dropping small parts*/ false);
  for (const int f : chosen) sewing.Add(faces[f]);
  sewing.Perform();
  for (const int f : chosen) {
    for (const TopAbs_ShapeEnum type : {TopAbs_EDGE, TopAbs_VERTEX}) {
      for (const TopoDS_Shape& part : PartsOf(faces[f], type)) {
        history.Record(part, PartsOf(sewing.ModifiedSubShape(part), type));
      }
    }
    const std::vector<TopoDS_Face> sewn =
        FacesOf(sewing.ModifiedSubShape(sewing.Modified(faces[f])));
    if (sewn.size() != 1) throw Error("sewing the loose faces would lose one of them");
    history.Record(faces[f], {sewn.front()});
    faces[f] = TopoDS::Face(sewn.front().Oriented(faces[f].Orientation()));
  }
}

}  // namespace

std::vector<int> SewAndOrient(std::vector<TopoDS_Face>& faces, History& history) {
  if (const std::vector<int> chosen = FacesToSew(faces); !chosen.empty())
    Sew(faces, chosen, history);
  Orientation orientation = OrientFaces(Size(faces), UsesOfEdges(faces));
  if (orientation.conflict >= 0)
    throw Error("a shell is one-sided, like a Möbius strip, and cannot be oriented");
  for (int f = 0; f < Size(faces); ++f) {
    if (orientation.flipped[f]) faces[f].Reverse();
  }
  return std::move(orientation.piece);
}

}  // namespace occ_spatch
