#include "occ_spatch/fill/workpiece.hpp"

#include <algorithm>
#include <set>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopoDS_Iterator.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/fill/sewing.hpp"
#include "occ_spatch/fill/solids.hpp"

namespace occ_spatch {
namespace {

/// Shares the geometry, which nothing here changes.
TopoDS_Shape CopyTopology(const TopoDS_Shape& model, History& history) {
  if (model.IsNull()) throw Error("the shape is null");
  BRepBuilderAPI_Copy copier(model, /*geometry*/ false);
  ShapeIndex parts;
  TopExp::MapShapes(model, parts);
  for (int k = 1; k <= parts.Extent(); ++k)
    history.Record(parts(k), {copier.ModifiedShape(parts(k))});
  for (const TopoDS_Shape& part : PartsOf(copier.Shape(), TopAbs_EDGE)) {
    const TopoDS_Edge& edge = TopoDS::Edge(part);
    BRepLib::BuildCurve3d(edge);
    if (!BRep_Tool::SameParameter(edge)) BRepLib::SameParameter(edge);
  }
  return copier.Shape();
}

/// Puts the parts into the neighbour's wire, in place, so that the face stays the same shape.
void Apply(const Cut& cut) {
  const BRep_Builder builder;
  for (TopoDS_Shape wire : PartsOf(cut.face, TopAbs_WIRE)) {
    std::vector<TopoDS_Shape> edges;
    for (TopoDS_Iterator it(wire); it.More(); it.Next()) edges.push_back(it.Value());
    wire.Free(true);
    for (const TopoDS_Shape& edge : edges) builder.Remove(wire, edge);
    for (const TopoDS_Shape& edge : edges) {
      if (!edge.IsSame(cut.edge)) {
        builder.Add(wire, edge);
        continue;
      }
      // The neighbour runs the other way, and a reversed wire keeps its edges backwards.
      const int first = wire.Orientation() == TopAbs_REVERSED ? 0 : 1;
      builder.Add(wire, cut.parts[first].Reversed());
      builder.Add(wire, cut.parts[1 - first].Reversed());
    }
    wire.Free(false);
  }
}

}  // namespace

Workpiece::Workpiece(const TopoDS_Shape& model, History& history)
    : history_(history), copy_(CopyTopology(model, history)) {
  std::vector<TopoDS_Face> faces = FacesOf(copy_);
  ShapeIndex index;
  for (const TopoDS_Face& face : faces) index.Add(face);
  const std::vector<int> piece_of = SewAndOrient(faces, history);
  for (int f = 0; f < Size(faces); ++f) {
    if (piece_of[f] == Size(pieces_)) pieces_.emplace_back();
    pieces_[piece_of[f]].faces.push_back(faces[f]);
  }
  std::vector<bool> sewn(pieces_.size());
  for (int f = 0; f < Size(faces); ++f) {
    if (!faces[f].IsSame(index(f + 1))) sewn[piece_of[f]] = true;
  }
  loops_ = FindLoops(faces, piece_of);
  for (const Loop& loop : loops_) ++pieces_[loop.piece].open_loops;
  for (const TopoDS_Shape& solid : PartsOf(copy_, TopAbs_SOLID)) {
    std::set<int> shells;
    for (const TopoDS_Face& face : FacesOf(solid))
      shells.insert(piece_of[index.FindIndex(face) - 1]);
    if (std::any_of(shells.begin(), shells.end(),
                    [&](int p) { return pieces_[p].open_loops > 0 || sewn[p]; }))
      continue;
    sound_solids_.push_back(solid);
    for (const int p : shells) pieces_[p].in_sound_solid = true;
  }
}

void Workpiece::Insert(const Loop& loop, const Stitched& stitched) {
  for (const Cut& cut : stitched.cuts) Apply(cut);
  Piece& piece = pieces_[loop.piece];
  piece.faces.insert(piece.faces.end(), stitched.faces.begin(), stitched.faces.end());
  --piece.open_loops;
}

TopoDS_Shape Workpiece::Assemble() {
  std::vector<std::vector<TopoDS_Face>> closed;
  for (const Piece& piece : pieces_) {
    if (!piece.in_sound_solid && piece.open_loops == 0) closed.push_back(piece.faces);
  }
  std::vector<TopoDS_Shape> bodies = AddSolids(sound_solids_, closed);
  for (const Piece& piece : pieces_) {
    if (piece.open_loops > 0) bodies.push_back(MakeBody(piece.faces, false));
  }
  RecordBodies(bodies);
  for (const auto& [type, outside] : {std::pair(TopAbs_WIRE, TopAbs_FACE),
                                      {TopAbs_EDGE, TopAbs_WIRE},
                                      {TopAbs_VERTEX, TopAbs_EDGE}}) {
    for (const TopoDS_Shape& loose : PartsOf(copy_, type, outside)) bodies.push_back(loose);
  }
  return Together(bodies);
}

void Workpiece::RecordBodies(const std::vector<TopoDS_Shape>& bodies) {
  NCollection_DataMap<TopoDS_Shape, TopoDS_Shape, TopTools_ShapeMapHasher> body_of;
  ShapeIndex kept;
  for (const TopoDS_Shape& body : bodies) {
    for (const TopoDS_Face& face : FacesOf(body)) body_of.Bind(face, body);
    TopExp::MapShapes(body, TopAbs_SHELL, kept);
    kept.Add(body);
  }
  for (const TopAbs_ShapeEnum type : {TopAbs_SOLID, TopAbs_SHELL}) {
    for (const TopoDS_Shape& old : PartsOf(copy_, type)) {
      const TopExp_Explorer first(old, TopAbs_FACE);
      if (kept.Contains(old) || !first.More()) continue;
      const std::vector<TopoDS_Shape> sewn = history_.Images(first.Current());
      history_.Record(old, {body_of(sewn.empty() ? first.Current() : sewn.front())});
    }
  }
}

}  // namespace occ_spatch
