#include "occ_spatch/fill/workpiece.hpp"

#include <algorithm>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>

#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/fill/holes/free_loops.hpp"
#include "occ_spatch/fill/holes/islands.hpp"
#include "occ_spatch/fill/holes/outer_rims.hpp"
#include "occ_spatch/topology/history.hpp"
#include "occ_spatch/topology/sewing.hpp"
#include "occ_spatch/topology/solids.hpp"

namespace occ_spatch {
namespace {

/// Shares the geometry, which nothing here changes.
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

/// Puts the parts into the neighbour's wire, in place, so that the face stays the same shape.
void ApplyCut(const EdgeCut& cut) {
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
      std::vector<TopoDS_Edge> parts = cut.parts;
      if (wire.Orientation() != TopAbs_REVERSED) std::reverse(parts.begin(), parts.end());
      for (const TopoDS_Edge& part : parts) builder.Add(wire, part.Reversed());
    }
    wire.Free(false);
  }
}

/// Enters an edge's copy, and those of its vertices.
void RecordCopy(BRepTools_History& step, const TopoDS_Edge& curve, const TopoDS_Edge& copy,
                const std::vector<TopoDS_Shape>& images) {
  Record(step, curve, images);
  for (const TopoDS_Shape& vertex : PartsOf(curve, TopAbs_VERTEX)) {
    const gp_Pnt point = BRep_Tool::Pnt(TopoDS::Vertex(vertex));
    const TopoDS_Vertex first = TopExp::FirstVertex(copy);
    const TopoDS_Vertex last = TopExp::LastVertex(copy);
    const bool nearer =
        point.Distance(BRep_Tool::Pnt(first)) < point.Distance(BRep_Tool::Pnt(last));
    Record(step, vertex, {nearer ? first : last});
  }
}

}  // namespace

Workpiece::Workpiece(const TopoDS_Shape& model, const FillOptions& options, int first_number,
                     const gp_Trsf& placement)
    : original_(model),
      copy_(CopyTopology(model, *history_)),
      faces_(FacesOf(copy_)),
      first_number_(first_number) {
  const double tolerance = options.tolerance;
  SewLooseFaces(faces_, *history_);
  piece_of_ = OrientFaces(faces_).of_face;
  AddLoops(FindLoops(faces_, piece_of_), tolerance);
  CurveLoops curves =
      ChainCurves(LooseCurvesOf(copy_, faces_, loops_, tolerance), tolerance, placement);
  if (!curves.leftover.empty()) notes_.push_back("some curves close no loop: " + curves.leftover);
  AddCurveLoops(std::move(curves), options.tolerance);
}

Workpiece::Workpiece(const std::vector<SupportedEdge>& edges, const FillOptions& options) {
  std::vector<LooseCurve> given;
  given.reserve(edges.size());
  for (const SupportedEdge& edge : edges) given.push_back({edge, edge.edge});
  CurveLoops curves = ChainCurves(given, options.tolerance);
  if (!curves.leftover.empty())
    throw Error("the edges are not one closed loop: " + curves.leftover);
  if (curves.loops.empty()) throw Error("there are no edges");
  AddCurveLoops(std::move(curves), options.tolerance);
  ShapeIndex supports;
  for (const Loop& loop : loops_) {
    for (const BoundaryEdge& edge : loop.edges) {
      if (!edge.Face().IsNull() && !loop.role.replaces_neighbours &&
          supports.Add(edge.Face()) > Size(faces_))
        faces_.push_back(edge.Face());
    }
  }
  piece_of_.assign(faces_.size(), -1);
}

void Workpiece::AddLoops(std::vector<Loop> loops, double tolerance) {
  for (int l = 0; l < Size(loops); ++l) loops[l].role.number = first_number_ + Size(loops_) + l;
  MarkIslands(loops, tolerance);
  MarkOuterRims(loops);
  for (Loop& loop : loops) loops_.push_back(std::move(loop));
}

void Workpiece::AddCurveLoops(CurveLoops curves, double tolerance) {
  // A curve that is the whole border of a sheet asks for nothing that the sheet is not already.
  const auto border = [&](const Loop& loop) {
    return !copy_.IsNull() && loop.role.replaces_neighbours;
  };
  curves.loops.erase(std::remove_if(curves.loops.begin(), curves.loops.end(), border),
                     curves.loops.end());
  AddLoops(std::move(curves.loops), tolerance);
  for (const auto& [edge, curve] : curves.sources) curve_of_.Bind(edge, curve);
}

void Workpiece::Insert(const std::vector<Loop>& loops, const Attached& attached) {
  BRepTools_History cuts;
  for (const EdgeCut& cut : attached.cuts) {
    if (!curve_of_.IsBound(cut.edge)) ApplyCut(cut);
    Record(cuts, cut.edge, {cut.parts.begin(), cut.parts.end()});
  }
  std::vector<ShapeIndex> edges_of(attached.faces.size());
  for (int f = 0; f < Size(edges_of); ++f)
    TopExp::MapShapes(attached.faces[f], TopAbs_EDGE, edges_of[f]);
  for (const Loop& loop : loops) {
    for (const BoundaryEdge& edge : loop.edges) {
      const std::vector<TopoDS_Shape> images = ImagesOf(cuts, edge.Edge());
      const TopoDS_Shape* curve = curve_of_.Seek(edge.Edge());
      const TopoDS_Edge& source = curve == nullptr ? edge.Edge() : TopoDS::Edge(*curve);
      RecordCopy(insertions_, source, edge.Edge(), images);
      needs_sewing_ =
          needs_sewing_ || (curve != nullptr && !edge.Face().IsNull() && !copy_.IsNull());
      for (int f = 0; f < Size(edges_of); ++f) {
        const auto bounds = [&](const TopoDS_Shape& image) { return edges_of[f].Contains(image); };
        if (std::any_of(images.begin(), images.end(), bounds))
          insertions_.AddGenerated(source, attached.faces[f]);
      }
    }
  }
  inserted_.insert(inserted_.end(), attached.faces.begin(), attached.faces.end());
}

TopoDS_Shape Workpiece::Assemble() {
  std::vector<TopoDS_Face> faces = copy_.IsNull() ? std::vector<TopoDS_Face>() : faces_;
  faces.insert(faces.end(), inserted_.begin(), inserted_.end());
  history_->Merge(insertions_);
  if (needs_sewing_) SewLooseFaces(faces, *history_);
  std::vector<TopoDS_Shape> bodies = Bodies(faces);
  RecordSolids(bodies);
  // A solid may have been turned outwards.
  ShapeIndex placed;
  for (const TopoDS_Shape& body : bodies) TopExp::MapShapes(body, TopAbs_FACE, placed);
  for (int k = 0; k < Size(inserted_); ++k)
    placed_.Bind(inserted_[k], placed(placed.FindIndex(faces[Size(faces) - Size(inserted_) + k])));

  for (const auto& [type, outside] : {std::pair(TopAbs_WIRE, TopAbs_FACE),
                                      {TopAbs_EDGE, TopAbs_WIRE},
                                      {TopAbs_VERTEX, TopAbs_EDGE}}) {
    for (const TopoDS_Shape& loose : PartsOf(copy_, type, outside)) {
      const TopExp_Explorer edge(loose, TopAbs_EDGE);
      if (!edge.More() || insertions_.Generated(edge.Current()).IsEmpty()) bodies.push_back(loose);
    }
  }
  return MakeCompound(bodies);
}

std::vector<TopoDS_Shape> Workpiece::Bodies(std::vector<TopoDS_Face>& faces) {
  const Pieces pieces = OrientFaces(faces);
  std::vector<std::vector<TopoDS_Face>> members(pieces.open.size());
  ShapeIndex index;
  for (int f = 0; f < Size(faces); ++f) {
    members[pieces.of_face[f]].push_back(faces[f]);
    index.Add(faces[f]);
  }
  // A solid whose pieces are closed, and were neither sewn nor filled, stays as it is.
  std::vector<bool> changed = pieces.open;
  for (int f = Size(faces) - Size(inserted_); f < Size(faces); ++f)
    changed[pieces.of_face[f]] = true;
  const auto piece = [&](const TopoDS_Face& face) {
    return pieces.of_face[index.FindIndex(face) - 1];
  };
  std::vector<TopoDS_Shape> sound;
  for (const TopoDS_Shape& solid : PartsOf(copy_, TopAbs_SOLID)) {
    const std::vector<TopoDS_Face> own = FacesOf(solid);
    const auto kept = [&](const TopoDS_Face& face) {
      return index.Contains(face) && !changed[piece(face)];
    };
    if (!std::all_of(own.begin(), own.end(), kept)) continue;
    sound.push_back(solid);
    for (const TopoDS_Face& face : own) members[piece(face)].clear();
  }
  std::vector<std::vector<TopoDS_Face>> closed;
  for (int p = 0; p < Size(members); ++p) {
    if (!pieces.open[p] && !members[p].empty()) closed.push_back(members[p]);
  }
  std::vector<TopoDS_Shape> bodies = AddSolids(sound, closed);
  for (int p = 0; p < Size(members); ++p) {
    if (pieces.open[p]) bodies.push_back(MakeBody(members[p], false));
  }
  return bodies;
}

void Workpiece::RecordSolids(const std::vector<TopoDS_Shape>& bodies) {
  ShapeMap body_of;
  for (const TopoDS_Shape& body : bodies) {
    for (const TopoDS_Face& face : FacesOf(body)) body_of.Bind(face, body);
  }
  BRepTools_History step;
  for (const TopoDS_Shape& solid : PartsOf(original_, TopAbs_SOLID)) {
    const TopExp_Explorer first(solid, TopAbs_FACE);
    if (!first.More()) continue;
    const TopoDS_Shape& body = body_of(ImagesOf(*history_, first.Current()).front());
    // One that is still open is no solid any more.
    Record(step, ImagesOf(*history_, solid).front(), PartsOf(body, TopAbs_SOLID));
  }
  history_->Merge(step);
}

}  // namespace occ_spatch
