#include "occ_spatch/exchange/relabel.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <TNaming_Builder.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_LayerTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/looks.hpp"

namespace occ_spatch {
namespace {

/// The faces of each body of a part's new shape, by where they come from.
class Lineage {
 public:
  struct Body {
    std::vector<TopoDS_Shape> old_faces;
    std::vector<TopoDS_Shape> new_faces;
  };

  Lineage(const TopoDS_Shape& before, const TopoDS_Shape& after, const ShapeImages& images)
      : images_(images) {
    ShapeIndex heirs;
    for (const TopoDS_Face& face : FacesOf(before)) {
      for (const TopoDS_Shape& heir : HeirsOf(face)) heirs.Add(heir);
    }
    for (const TopoDS_Shape& solid : PartsOf(after, TopAbs_SOLID)) Add(solid, heirs);
    for (const TopoDS_Shape& shell : PartsOf(after, TopAbs_SHELL, TopAbs_SOLID)) Add(shell, heirs);
    for (const TopoDS_Shape& face : PartsOf(after, TopAbs_FACE, TopAbs_SHELL)) Add(face, heirs);
  }

  const std::vector<Body>& Bodies() const { return bodies_; }

  /// Whether the faces of an old body now share one with other old faces.
  bool HasMerged(const TopoDS_Shape& old_body) const {
    std::map<int, std::set<int>> shares;
    for (const TopoDS_Face& face : FacesOf(old_body)) {
      for (const TopoDS_Shape& heir : HeirsOf(face)) {
        if (const int number = faces_.FindIndex(heir)) shares[body_of_[number - 1]].insert(number);
      }
    }
    return std::any_of(shares.begin(), shares.end(), [&](const auto& share) {
      return share.second.size() < bodies_[share.first].old_faces.size();
    });
  }

 private:
  std::vector<TopoDS_Shape> HeirsOf(const TopoDS_Shape& face) const {
    std::vector<TopoDS_Shape> heirs = images_(face);
    if (heirs.empty()) heirs.push_back(face);
    return heirs;
  }

  void Add(const TopoDS_Shape& shape, const ShapeIndex& heirs) {
    Body body;
    for (const TopoDS_Face& face : FacesOf(shape)) {
      if (faces_.Add(face) <= Size(body_of_)) continue;
      body_of_.push_back(Size(bodies_));
      (heirs.Contains(face) ? body.old_faces : body.new_faces).push_back(face);
    }
    bodies_.push_back(std::move(body));
  }

  const ShapeImages& images_;
  ShapeIndex faces_;
  std::vector<int> body_of_;
  std::vector<Body> bodies_;
};

/// What `offered` has and `own` has not.
Look Lacking(const Look& own, Look offered) {
  if (!own.name.empty()) offered.name.clear();
  if (own.surface_colour) offered.surface_colour.reset();
  if (own.curve_colour) offered.curve_colour.reset();
  if (!own.layers.empty()) offered.layers.clear();
  return offered;
}

void DissolveMergedBodies(const TDF_Label& part, const Lineage& lineage) {
  std::vector<TDF_Label> labels = ShapesUnder(part);
  // A shell's look outranks that of its solid.
  std::stable_sort(labels.begin(), labels.end(), [](const TDF_Label& a, const TDF_Label& b) {
    return XCAFDoc_ShapeTool::GetShape(a).ShapeType() > XCAFDoc_ShapeTool::GetShape(b).ShapeType();
  });
  Looks looks = LooksWithin(part);
  for (const TDF_Label& label : labels) {
    const TopoDS_Shape body = XCAFDoc_ShapeTool::GetShape(label);
    if (body.ShapeType() >= TopAbs_FACE || !lineage.HasMerged(body)) continue;
    const Look look = LookOf(label);
    for (const TopoDS_Face& face : FacesOf(body)) {
      const Look lacking = Lacking(looks.Of(face), look);
      if (lacking.IsPlain()) continue;
      SetLook(NewSubshape(part, face), lacking);
      looks.Add(face, lacking);
    }
    XCAFDoc_DocumentTool::LayerTool(label)->UnSetLayers(label);
    label.ForgetAllAttributes();
  }
}

void DressNewFaces(const TDF_Label& part, const Lineage& lineage) {
  const Looks looks = LooksWithin(part);
  for (const auto& [old_faces, new_faces] : lineage.Bodies()) {
    if (old_faces.empty() || new_faces.empty()) continue;
    const Look first = looks.Of(old_faces.front());
    Look shared{"", first.surface_colour, {}, first.layers, first.hidden};
    for (const TopoDS_Shape& face : old_faces) {
      const Look own = looks.Of(face);
      if (own.surface_colour != shared.surface_colour) shared.surface_colour.reset();
      if (own.layers != shared.layers) shared.layers.clear();
      shared.hidden = shared.hidden && own.hidden;
    }
    if (shared.IsPlain()) continue;
    for (const TopoDS_Shape& face : new_faces) SetLook(NewSubshape(part, face), shared);
  }
}

}  // namespace

void MoveLabels(const TDF_Label& part, const TopoDS_Shape& replacement, const ShapeImages& images) {
  if (ShapesUnder(part).empty()) return;
  const Lineage lineage(XCAFDoc_ShapeTool::GetShape(part), replacement, images);
  DissolveMergedBodies(part, lineage);
  for (const TDF_Label& label : ShapesUnder(part)) {
    const std::vector<TopoDS_Shape> own = images(XCAFDoc_ShapeTool::GetShape(label));
    if (!own.empty()) TNaming_Builder(label).Generated(own.front());
    for (int k = 1; k < Size(own); ++k) {
      const TDF_Label other = NewSubshape(part, own[k]);
      CopyLook(label, other);
      CopyName(label, other);
    }
  }
  DressNewFaces(part, lineage);
}

}  // namespace occ_spatch
