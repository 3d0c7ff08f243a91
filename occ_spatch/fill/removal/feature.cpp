#include "occ_spatch/fill/removal/feature.hpp"

#include <cmath>
#include <map>

#include <BRepBndLib.hxx>

#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/contact.hpp"

namespace occ_spatch {

// The flanks of a wedge of 20° meet three widths of its blunted edge away.
double Feature::Reach() const { return 3 * std::sqrt(box.SquareExtent()); }

std::vector<Feature> FeaturesOf(const TopoDS_Shape& body, const ShapeIndex& chosen) {
  const std::vector<TopoDS_Face> faces = FacesOf(body);
  const std::vector<EdgeUses> edges = UsesOfEdges(faces);
  const auto goes = [&](int face) { return chosen.Contains(faces[face]); };
  DisjointSets sets(Size(faces));
  for (const EdgeUses& uses : edges) {
    if (goes(uses.faces.front()) && goes(uses.faces.back()))
      sets.Unite(uses.faces.front(), uses.faces.back());
  }
  std::map<int, Feature> found;
  for (int f = 0; f < Size(faces); ++f) {
    if (!goes(f)) continue;
    found[sets.Find(f)].faces.push_back(faces[f]);
    BRepBndLib::AddOptimal(faces[f], found[sets.Find(f)].box, false, false);
  }
  for (const EdgeUses& uses : edges) {
    const int first = uses.faces.front();
    const int second = uses.faces.back();
    if (goes(first) && (Size(uses.faces) == 1 || !goes(second))) {
      found[sets.Find(first)].rim.push_back(
          {uses.edge, first == second ? TopoDS_Face() : faces[second]});
    } else if (goes(second) && !goes(first)) {
      found[sets.Find(second)].rim.push_back({TopoDS::Edge(uses.edge.Reversed()), faces[first]});
    }
  }
  std::vector<Feature> features;
  features.reserve(found.size());
  for (auto& [first, feature] : found) features.push_back(std::move(feature));
  return features;
}

}  // namespace occ_spatch
