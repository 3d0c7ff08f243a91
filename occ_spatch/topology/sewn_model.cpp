#include "occ_spatch/topology/sewn_model.hpp"

#include <algorithm>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepLib.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/topology/solids.hpp"

namespace occ_spatch {
namespace {

TopoDS_Shape CopyTopology(const TopoDS_Shape& model, BRepTools_History& history) {
  if (model.IsNull()) throw Error("the shape is null");
  for (const TopoDS_Face& face : FacesOf(model)) {
    if (TopLoc_Location location; !BRep_Tool::Surface(face, location))
      throw Error("a face is only a mesh, and has no surface");
  }
  BRepBuilderAPI_Copy copier(model, /*geometry*/ false);
  ShapeIndex parts;
  TopExp::MapShapes(model, parts);
  for (int k = 1; k <= parts.Extent(); ++k) {
    if (BRepTools_History::IsSupportedType(parts(k)))
      Record(history, parts(k), {copier.ModifiedShape(parts(k))});
  }
  for (const TopoDS_Shape& part : PartsOf(copier.Shape(), TopAbs_EDGE)) {
    const TopoDS_Edge& edge = TopoDS::Edge(part);
    BRepLib::BuildCurve3d(edge);
    if (!BRep_Tool::SameParameter(edge)) BRepLib::SameParameter(edge);
  }
  return copier.Shape();
}

}  // namespace

SewnModel::SewnModel(const TopoDS_Shape& model, std::optional<double> limit)
    : copy_(CopyTopology(model, *history_)), given_solids_(PartsOf(model, TopAbs_SOLID)) {
  ShapeIndex settled;
  ByShape<int> solid_of;
  const std::vector<TopoDS_Shape> solids = PartsOf(copy_, TopAbs_SOLID);
  for (int s = 0; s < Size(solids); ++s) {
    if (IsWatertight(solids[s])) {
      solids_.push_back(solids[s]);
      TopExp::MapShapes(solids[s], TopAbs_FACE, settled);
    } else {
      for (const TopoDS_Face& face : FacesOf(solids[s])) solid_of.Bind(face, s);
    }
  }
  // A shell that is flagged as closed stands for a solid.
  int count = Size(solids);
  for (const TopoDS_Shape& shell : PartsOf(model, TopAbs_SHELL, TopAbs_SOLID)) {
    if (!shell.Closed() || IsWatertight(shell)) continue;
    for (const TopoDS_Face& face : FacesOf(shell))
      solid_of.Bind(ImagesOf(*history_, face).front(), count);
    ++count;
  }
  for (const TopoDS_Face& face : FacesOf(copy_)) {
    if (settled.Contains(face)) continue;
    faces_.push_back(face);
    origins_.push_back({solid_of.IsBound(face) ? solid_of(face) : -1});
  }
  sewn_ = Sew(limit);
  Orient();
}

Sewn SewnModel::Sew(std::optional<double> limit) {
  Sewn sewn = SewFaces(faces_, limit, *history_);
  std::vector<Origin> origins(faces_.size());
  for (int f = Size(origins_) - 1; f >= 0; --f) {
    if (sewn.places[f] >= 0) origins[sewn.places[f]] = origins_[f];
  }
  origins_ = std::move(origins);
  return sewn;
}

void SewnModel::Orient() {
  pieces_ = OrientFaces(faces_);
  for (int f = 0; f < Size(faces_); ++f)
    origins_[f].turned = origins_[f].turned || pieces_.turned[pieces_.of_face[f]];
}

Bodies SewnModel::Assemble(const std::vector<TopoDS_Face>& added, bool sew) {
  faces_.insert(faces_.end(), added.begin(), added.end());
  origins_.resize(faces_.size());
  Bodies bodies;
  bodies.added = added;
  if (sew) {
    const std::vector<int> places = Sew(std::nullopt).places;
    for (int k = 0; k < Size(added); ++k) {
      const int place = places[Size(places) - Size(added) + k];
      if (place >= 0) bodies.added[k] = faces_[place];
    }
  }
  if (!added.empty()) Orient();

  std::vector<ClosedPiece> pieces(pieces_.open.size(), {{}, -1, true});
  for (int f = 0; f < Size(faces_); ++f) {
    ClosedPiece& piece = pieces[pieces_.of_face[f]];
    piece.faces.push_back(faces_[f]);
    piece.declared = std::max(piece.declared, origins_[f].solid);
    piece.as_given = piece.as_given && !origins_[f].turned;
  }
  std::vector<ClosedPiece> closed;
  for (int p = 0; p < Size(pieces); ++p) {
    if (pieces_.open[p]) {
      bodies.open.push_back(MakeBody(pieces[p].faces, false));
    } else {
      closed.push_back(std::move(pieces[p]));
    }
  }
  bodies.closed = solids_;
  for (const TopoDS_Shape& body : MakeSolids(closed, bodies.guessed_voids))
    (body.ShapeType() == TopAbs_SOLID ? bodies.closed : bodies.open).push_back(body);
  Validate(bodies);
  RecordSolids(bodies);

  // A solid may have been turned outwards.
  ShapeIndex placed;
  for (const std::vector<TopoDS_Shape>* list : {&bodies.closed, &bodies.open}) {
    for (const TopoDS_Shape& body : *list) TopExp::MapShapes(body, TopAbs_FACE, placed);
  }
  for (TopoDS_Face& face : bodies.added) {
    if (placed.Contains(face)) face = TopoDS::Face(placed(placed.FindIndex(face)));
  }
  return bodies;
}

void SewnModel::Validate(Bodies& bodies) {
  BRepTools_History step;
  ShapeIndex valid;  // Without their places, so that a solid is checked once for all of those.
  for (int k = 0; k < Size(bodies.closed); ++k) {
    TopoDS_Shape& solid = bodies.closed[k];
    if (valid.Contains(solid.Located({}))) continue;
    const std::optional<Flaws> flaws = FlawsOf(solid);
    if (!flaws) {
      valid.Add(solid.Located({}));
    } else if (const TopoDS_Shape mended = Mended(solid, step); !mended.IsNull()) {
      solid = mended;
      ++bodies.mended;
    } else {
      if (k >= Size(solids_)) solid = MakeCompound(PartsOf(solid, TopAbs_SHELL));
      bodies.invalid.emplace_back(solid, *flaws);
    }
  }
  if (bodies.mended == 0) return;
  history_->Merge(step);
  for (TopoDS_Face& face : bodies.added) {
    const std::vector<TopoDS_Shape> images = ImagesOf(step, face);
    if (!images.empty()) face = TopoDS::Face(images.front());
  }
}

void SewnModel::RecordSolids(const Bodies& bodies) {
  if (given_solids_.empty()) return;
  ByShape<TopoDS_Shape> body_of;
  ShapeIndex kept;
  for (const TopoDS_Shape& body : bodies.closed) {
    kept.Add(body);
    for (const TopoDS_Face& face : FacesOf(body)) body_of.Bind(face, body);
  }
  BRepTools_History step;
  for (const TopoDS_Shape& solid : given_solids_) {
    const TopoDS_Shape copy = ImagesOf(*history_, solid).front();
    if (kept.Contains(copy)) continue;
    // One that is still open is no solid any more.
    ShapeIndex known;
    std::vector<TopoDS_Shape> images;
    for (const TopoDS_Face& face : FacesOf(solid)) {
      for (const TopoDS_Shape& image : ImagesOf(*history_, face)) {
        const TopoDS_Shape* body = body_of.Seek(image);
        if (body != nullptr && body->ShapeType() == TopAbs_SOLID && known.Add(*body) > Size(images))
          images.push_back(*body);
      }
    }
    Record(step, copy, images);
  }
  history_->Merge(step);
}

}  // namespace occ_spatch
