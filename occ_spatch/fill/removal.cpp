#include "occ_spatch/fill/removal.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopLoc_Datum3D.hxx>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/fill/removal/healing.hpp"
#include "occ_spatch/fill/workpiece.hpp"
#include "occ_spatch/topology/history.hpp"

namespace occ_spatch {
namespace {

/// The length of `own` as a chain of locations, if `placed` is that chain under others; else −1.
int LengthAsTail(TopLoc_Location own, TopLoc_Location placed) {
  int length = 0;
  for (; !own.IsIdentity(); ++length) {
    if (placed.IsIdentity() || own.FirstDatum() != placed.FirstDatum() ||
        own.FirstPower() != placed.FirstPower())
      return -1;
    own = TopLoc_Location(own.NextLocation());
    placed = TopLoc_Location(placed.NextLocation());
  }
  return length;
}

std::vector<TopoDS_Face> ImagesOfFaces(const std::vector<TopoDS_Face>& faces, const Edit& edit) {
  ShapeIndex placed;
  if (!edit.shape.IsNull()) TopExp::MapShapes(edit.shape, TopAbs_FACE, placed);
  std::vector<TopoDS_Face> found;
  for (const TopoDS_Face& face : faces) {
    for (const TopoDS_Shape& image : ImagesOf(*edit.history, face)) {
      const int index = placed.FindIndex(image);
      if (index > 0 && std::find(found.begin(), found.end(), placed(index)) == found.end())
        found.push_back(TopoDS::Face(placed(index)));
    }
  }
  return found;
}

ShapeIndex IndexOf(const std::vector<TopoDS_Face>& faces) {
  ShapeIndex index;
  for (const TopoDS_Face& face : faces) index.Add(face);
  return index;
}

}  // namespace

std::vector<std::vector<TopoDS_Face>> FacesByPart(const std::vector<TopoDS_Shape>& parts,
                                                  const std::vector<TopoDS_Face>& chosen) {
  std::vector<std::vector<TopoDS_Face>> found(parts.size());
  if (chosen.empty()) return found;
  std::multimap<const TopoDS_TShape*, std::pair<int, TopoDS_Face>> partners;
  for (int p = 0; p < Size(parts); ++p) {
    for (const TopoDS_Face& face : FacesOf(parts[p]))
      partners.emplace(face.TShape().get(), std::pair(p, face));
  }
  for (const TopoDS_Face& face : chosen) {
    // One face may serve twice in a part, as the two ends of a prism do.
    const std::pair<int, TopoDS_Face>* best = nullptr;
    int longest = -1;
    for (auto [it, end] = partners.equal_range(face.TShape().get()); it != end; ++it) {
      const int length = LengthAsTail(it->second.second.Location(), face.Location());
      if (length > longest) best = &it->second;
      longest = std::max(longest, length);
    }
    if (best == nullptr)
      throw Error(ErrorCode::BadArgument, "a face that is to be removed is not in the model");
    found[best->first].push_back(best->second);
  }
  return found;
}

Removal::Removal(const TopoDS_Shape& part, const std::vector<TopoDS_Face>& faces,
                 const FillOptions& options, const TopLoc_Location& placement)
    : active_(!faces.empty()),
      grows_(options.continuity != Continuity::G1 && options.continuity != Continuity::G2 &&
             options.continuity != Continuity::Smooth && options.through.empty() &&
             options.guides.empty() && options.bulge == 1 &&
             options.surface == SurfaceChoice::Auto),
      tolerance_(options.tolerance),
      placement_(placement),
      edit_{part} {
  if (!active_) return;
  Hosts none;
  Workpiece sewn(SewnModel(part, options.sew), options, 1, {}, none);
  edit_ = {sewn.Assemble(), sewn.History()};
  const ShapeIndex chosen = IndexOf(ImagesOfFaces(faces, edit_));
  if (chosen.Extent() == Size(FacesOf(edit_.shape)))
    throw Error(ErrorCode::BadArgument, "all faces of a part would be removed");
  std::vector<TopoDS_Shape> bodies;
  for (const TopoDS_Shape& body : MembersOf(edit_.shape)) {
    const Edit healed = Heal(body, chosen);
    if (!healed.shape.IsNull()) bodies.push_back(healed.shape);
    edit_.history->Merge(healed.history);
  }
  edit_.shape = MakeCompound(bodies);
}

Edit Removal::Heal(const TopoDS_Shape& body, const ShapeIndex& chosen) {
  const std::vector<Feature> features = FeaturesOf(body, chosen);
  Edit edit{body};
  if (features.empty()) return edit;
  const auto remaining = [&](const std::vector<Feature>& some) {
    std::vector<TopoDS_Face> faces;
    for (const Feature& feature : some)
      faces.insert(faces.end(), feature.faces.begin(), feature.faces.end());
    return ImagesOfFaces(faces, edit);
  };
  if (grows_) {
    ShapeIndex joints;
    RegrowWherePossible(features, edit, joints);
    if (edit.shape.IsNull()) return edit;
    edit.Append(WithEdgesJoined(edit.shape, joints));
    const std::vector<Feature> rest = FeaturesOf(edit.shape, IndexOf(remaining(features)));
    if (const auto step = rest.empty() ? std::nullopt : Defeature(edit.shape, rest))
      edit.Append(*step);
  }
  std::vector<Feature> gone;
  for (const Feature& feature : features) {
    const auto removed = [&](const TopoDS_Face& face) { return edit.history->IsRemoved(face); };
    if (std::all_of(feature.faces.begin(), feature.faces.end(), removed)) {
      gone.push_back(feature);
    } else if (grows_) {
      notes_.push_back("the neighbours of the faces removed at " +
                       Place(feature.Middle(), placement_) + " do not meet, so they leave a hole");
    }
  }
  edit.Append(Replaced(edit.shape, {{remaining(features), {}}}));
  ShapeIndex old_edges;
  TopExp::MapShapes(body, TopAbs_EDGE, old_edges);
  for (const Feature& feature : gone) Describe(feature, edit, old_edges);
  return edit;
}

/// All at once is fastest, since features share their neighbours. What fails is halved.
// NOLINTNEXTLINE(misc-no-recursion)
void Removal::RegrowWherePossible(const std::vector<Feature>& features, Edit& edit,
                                  ShapeIndex& joints) {
  ShapeIndex chosen;
  for (const Feature& feature : features) {
    for (const TopoDS_Face& face : feature.faces) chosen.Add(face);
  }
  if (const auto step = Regrow(edit.shape, FeaturesOf(edit.shape, chosen), tolerance_, joints)) {
    edit.Append(*step);
  } else if (Size(features) > 1) {
    const auto middle = features.begin() + Size(features) / 2;
    RegrowWherePossible({features.begin(), middle}, edit, joints);
    RegrowWherePossible({middle, features.end()}, edit, joints);
  }
}

void Removal::Describe(const Feature& feature, const Edit& edit, const ShapeIndex& old_edges) {
  std::vector<TopoDS_Face> neighbours;
  neighbours.reserve(feature.rim.size());
  for (const Feature::RimEdge& side : feature.rim) neighbours.push_back(side.neighbour);
  grown_.push_back(ImagesOfFaces(neighbours, edit));
  Hole& hole = healed_.emplace_back();
  hole.size = std::sqrt(feature.box.SquareExtent());
  hole.place = gp_Pnt(feature.Middle()).Transformed(placement_);
  hole.filled = true;
  hole.surface = FillSurface::Grown;
  hole.least_radius = HUGE_VAL;
  hole.patch.exact = true;
  hole.patch.faces = Size(grown_.back());
  for (const TopoDS_Face& face : grown_.back()) {
    for (TopExp_Explorer it(face, TopAbs_EDGE); it.More(); it.Next()) {
      if (!old_edges.Contains(it.Current()))
        hole.gap = std::max(hole.gap, BRep_Tool::Tolerance(TopoDS::Edge(it.Current())));
    }
  }
}

void Removal::Finish(Edit& filled, const std::vector<std::vector<TopoDS_Face>*>& new_faces) {
  ShapeIndex added;
  for (const std::vector<TopoDS_Face>* faces : new_faces) {
    for (const TopoDS_Face& face : *faces) added.Add(face);
  }
  const Edit merged = MergeIntoNeighbours(filled.shape, added, tolerance_);
  for (std::vector<TopoDS_Face>* faces : new_faces) *faces = ImagesOfFaces(*faces, merged);
  filled.Append(merged);
  for (int k = 0; k < Size(healed_); ++k) {
    for (const TopoDS_Face& face : ImagesOfFaces(grown_[k], filled))
      healed_[k].faces.push_back(TopoDS::Face(face.Moved(placement_)));
  }
  edit_.Append(filled);
  filled = edit_;
}

}  // namespace occ_spatch
