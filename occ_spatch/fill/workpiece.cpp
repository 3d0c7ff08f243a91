#include "occ_spatch/fill/workpiece.hpp"

#include <algorithm>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>

#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/fill/holes/cracks.hpp"
#include "occ_spatch/fill/holes/free_loops.hpp"
#include "occ_spatch/fill/holes/islands.hpp"
#include "occ_spatch/fill/holes/outer_rims.hpp"
#include "occ_spatch/fill/loft/bridge.hpp"
#include "occ_spatch/topology/history.hpp"

namespace occ_spatch {
namespace {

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

Findings FindingsOf(const Sewn& sewn, const gp_Trsf& placement) {
  Findings findings;
  Healing& healing = findings.healing;
  healing.cracks = sewn.cracks;
  healing.widest_crack = sewn.widest;
  healing.widest_crack_place = sewn.widest_place.Transformed(placement);
  healing.duplicate_faces = sewn.duplicates;
  healing.faces_of_no_size = sewn.faces_of_no_size;
  healing.edges_of_no_size = sewn.edges_of_no_size;
  findings.crowded_edges = sewn.crowded_edges;
  findings.halved_faces = sewn.halved_faces;
  return findings;
}

}  // namespace

Workpiece::Workpiece(SewnModel model, const FillOptions& options, int first_number,
                     const gp_Trsf& placement, Hosts& hosts)
    : model_(std::move(model)),
      placement_(placement),
      faces_(model_.Faces()),
      piece_of_(model_.PiecesOfFaces().of_face),
      first_number_(first_number),
      findings_(FindingsOf(model_.Sewing(), placement)) {
  AddFreeLoops(options, hosts);
  for (const TopoDS_Shape& solid : model_.Solids()) {
    for (const TopoDS_Face& face : FacesOf(solid)) faces_.push_back(face);
  }
  piece_of_.resize(faces_.size(), Size(model_.PiecesOfFaces().open));

  const double tolerance = options.tolerance;
  const int first_curve = Size(loops_);
  CurveLoops curves =
      ChainCurves(LooseCurvesOf(model_.Copy(), faces_, loops_, tolerance), tolerance, placement);
  strays_ = Strays(curves.strays, curves.leftover, placement);
  AddCurveLoops(std::move(curves), tolerance);
  for (int l = first_curve; l < Size(loops_); ++l) {
    LoopRole& role = loops_[l].role;
    role.outer_rim = role.construction = IsSketch(loops_[l], hosts, construction_);
  }
  for (const Loop& loop : loops_) findings_.construction_loops += loop.role.construction ? 1 : 0;
}

Workpiece::Workpiece(const std::vector<SupportedEdge>& edges, const FillOptions& options) {
  std::vector<LooseCurve> given;
  given.reserve(edges.size());
  for (const SupportedEdge& edge : edges) given.push_back({edge, edge.edge});
  CurveLoops curves = ChainCurves(given, options.tolerance);
  if (std::optional<CurveLoops> bridge = Bridged(curves, options)) curves = std::move(*bridge);
  strays_ = Strays(curves.strays, curves.leftover, {});
  if (!strays_.AreGuidesOf(curves.loops, options.tolerance))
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

void Workpiece::Number(std::vector<Loop>& loops, double tolerance) const {
  for (int l = 0; l < Size(loops); ++l) loops[l].role.number = first_number_ + Size(loops_) + l;
  MarkIslands(loops, tolerance);
}

void Workpiece::AddFreeLoops(const FillOptions& options, Hosts& hosts) {
  std::vector<Loop> loops = FindLoops(faces_, piece_of_, findings_.broken_chains);
  if (loops.empty()) return;
  Number(loops, std::max(options.tolerance, model_.Sewing().widest));
  findings_.partial_crack = MarkCracks(loops, model_.Sewing(), options.tolerance);
  if (!options.solid) MarkOuterRims(loops, model_);
  const std::vector<bool> construction = ConstructionPieces(model_, placement_, hosts);
  std::vector<int> solids(construction.size());
  for (int f = 0; f < Size(faces_); ++f) {
    solids[piece_of_[f]] = model_.DeclaredSolidOf(f);
    if (construction[piece_of_[f]]) construction_.Add(faces_[f]);
  }
  for (Loop& loop : loops) {
    LoopRole& role = loop.role;
    role.construction = construction[loop.piece];
    role.solid = solids[loop.piece];
    if (role.construction) role.crack = 0;
    role.outer_rim = role.construction || (role.outer_rim && role.crack == 0);
  }
  loops_ = std::move(loops);
}

void Workpiece::AddCurveLoops(CurveLoops curves, double tolerance) {
  // A curve that is the whole border of a sheet asks for nothing that the sheet is not already.
  const auto border = [&](const Loop& loop) { return HasModel() && loop.role.replaces_neighbours; };
  curves.loops.erase(std::remove_if(curves.loops.begin(), curves.loops.end(), border),
                     curves.loops.end());
  Number(curves.loops, tolerance);
  for (Loop& loop : curves.loops) loops_.push_back(std::move(loop));
  for (const auto& [edge, curve] : curves.sources) curve_of_.Bind(edge, curve);
}

void Workpiece::Consume(const std::vector<TopoDS_Edge>& curves,
                        const std::vector<TopoDS_Face>& faces) {
  for (const TopoDS_Edge& curve : curves) {
    for (const TopoDS_Face& face : faces) insertions_.AddGenerated(curve, face);
    insertions_.Remove(curve);
  }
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
      needs_sewing_ = needs_sewing_ || (curve != nullptr && !edge.Face().IsNull() && HasModel());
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
  History()->Merge(insertions_);
  const Bodies bodies = model_.Assemble(inserted_, needs_sewing_);
  for (int k = 0; k < Size(inserted_); ++k) placed_.Bind(inserted_[k], bodies.added[k]);
  NoteBodies(bodies);
  std::vector<TopoDS_Shape> members = bodies.closed;
  members.insert(members.end(), bodies.open.begin(), bodies.open.end());
  for (const auto& [type, outside] : {std::pair(TopAbs_WIRE, TopAbs_FACE),
                                      {TopAbs_EDGE, TopAbs_WIRE},
                                      {TopAbs_VERTEX, TopAbs_EDGE}}) {
    for (const TopoDS_Shape& loose : PartsOf(model_.Copy(), type, outside)) {
      const TopExp_Explorer edge(loose, TopAbs_EDGE);
      if (!edge.More() || insertions_.Generated(edge.Current()).IsEmpty()) members.push_back(loose);
    }
  }
  return MakeCompound(members);
}

void Workpiece::NoteBodies(const Bodies& bodies) {
  Healing& healing = findings_.healing;
  healing.mended_solids = bodies.mended;
  findings_.guessed_voids = bodies.guessed_voids;
  for (const TopoDS_Shape& body : bodies.open)
    healing.open_bodies += construction_.Contains(FacesOf(body).front()) ? 0 : 1;
  for (const auto& [body, flaws] : bodies.invalid) {
    if (healing.invalid_bodies.empty())
      findings_.invalid_place = flaws.place.Transformed(placement_);
    healing.invalid_bodies.push_back(body);
    findings_.invalid_faces += flaws.faces;
  }
}

}  // namespace occ_spatch
