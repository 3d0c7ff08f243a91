#include <map>

#include <TopExp.hxx>

#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/fill/network/carrier.hpp"
#include "occ_spatch/fill/removal/healing.hpp"
#include "occ_spatch/fill/removal/splice.hpp"

namespace occ_spatch {

Edit MergeIntoNeighbours(const TopoDS_Shape& shape, const ShapeIndex& new_faces, double tolerance) {
  const std::vector<TopoDS_Face> faces = FacesOf(shape);
  DisjointSets groups(Size(faces));
  ShapeIndex dropped;
  std::map<int, Splice> splices;
  for (const EdgeUses& uses : UsesOfEdges(faces)) {
    int old = uses.faces.front();
    int added = uses.faces.back();
    if (new_faces.Contains(faces[old])) std::swap(old, added);
    if (new_faces.Contains(faces[old]) || !new_faces.Contains(faces[added]) ||
        !Carrier(faces[old]).Carries(faces[added], tolerance))
      continue;
    groups.Unite(old, added);
    dropped.Add(uses.edge);
  }
  for (const bool is_new : {false, true}) {
    for (int f = 0; f < Size(faces); ++f) {
      if (new_faces.Contains(faces[f]) == is_new) splices[groups.Find(f)].faces.push_back(faces[f]);
    }
  }
  std::vector<Replacement> replacements;
  for (const auto& [first, splice] : splices) {
    if (Size(splice.faces) == 1) continue;
    const TopoDS_Face merged = Spliced(splice, dropped, tolerance);
    if (!merged.IsNull()) replacements.push_back({splice.faces, merged});
  }
  Edit edit = Replaced(shape, replacements);
  ShapeIndex joints;
  for (int k = 1; k <= dropped.Extent(); ++k) TopExp::MapShapes(dropped(k), TopAbs_VERTEX, joints);
  edit.Append(WithEdgesJoined(edit.shape, joints));
  return edit;
}

}  // namespace occ_spatch
