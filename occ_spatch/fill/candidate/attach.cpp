#include "occ_spatch/fill/candidate/attach.hpp"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <NCollection_DataMap.hxx>
#include <TopExp.hxx>
#include <TopoDS_Wire.hxx>

#include "occ_spatch/brep/faces.hpp"

namespace occ_spatch {
namespace {

/// What takes the place of each vertex and edge of a candidate.
class Substitutes {
 public:
  /// The two edges run the same way.
  void Bind(const TopoDS_Edge& edge, const TopoDS_Edge& substitute) {
    images_.Bind(edge, substitute.Composed(edge.Orientation()));
    for (const auto& end : {TopExp::FirstVertex, TopExp::LastVertex}) {
      const TopoDS_Vertex vertex = end(substitute, true);
      BRep_Builder().UpdateVertex(vertex, BRep_Tool::Tolerance(end(edge, true)));
      images_.Bind(end(edge, true), vertex);
    }
  }

  /// An inner edge is copied, with its pcurves.
  TopoDS_Edge Of(const TopoDS_Edge& edge) {
    if (!images_.IsBound(edge)) {
      double first = 0;
      double last = 0;
      BRep_Tool::Range(edge, first, last);
      images_.Bind(edge, SplitEdge(TopoDS::Edge(edge.Oriented(TopAbs_FORWARD)), first, last,
                                   Of(TopExp::FirstVertex(edge)), Of(TopExp::LastVertex(edge))));
    }
    return TopoDS::Edge(images_(edge).Composed(edge.Orientation()));
  }

 private:
  TopoDS_Vertex Of(const TopoDS_Vertex& vertex) {
    if (!images_.IsBound(vertex))
      images_.Bind(vertex, MakeVertex(BRep_Tool::Pnt(vertex), BRep_Tool::Tolerance(vertex)));
    return TopoDS::Vertex(images_(vertex));
  }

  NCollection_DataMap<TopoDS_Shape, TopoDS_Shape, TopTools_ShapeMapHasher> images_;
};

TopoDS_Face Rebuilt(const TopoDS_Face& face, Substitutes& substitutes) {
  const BRep_Builder builder;
  TopoDS_Shape result = face.EmptyCopied();
  for (TopoDS_Iterator wires(face); wires.More(); wires.Next()) {
    TopoDS_Shape wire = wires.Value().EmptyCopied();
    for (TopoDS_Iterator edges(wires.Value()); edges.More(); edges.Next())
      builder.Add(wire, substitutes.Of(TopoDS::Edge(edges.Value())));
    wire.Closed(true);
    builder.Add(result, wire);
  }
  return TopoDS::Face(result);
}

}  // namespace

Attached Attach(const Candidate& candidate, const std::vector<double>& deviations, RimEdges edges) {
  Attached attached;
  Substitutes substitutes;
  for (int k = 0; k < Size(candidate.rim); ++k) {
    const RimPiece& piece = candidate.rim[k];
    const TopoDS_Edge edge = edges.Piece(piece.loop, piece.index, piece.from, piece.to).edge;
    PutOnFace(edge, piece.pcurve, deviations[k], candidate.faces[piece.face]);
    substitutes.Bind(piece.edge, edge);
    if (piece.from == 0 && piece.to == 1) continue;
    const BoundaryEdge& source = piece.Source(edges.Posed());
    if (piece.from == 0) attached.cuts.push_back({source.Edge(), source.Face(), {}});
    attached.cuts.back().parts.push_back(edge);
  }
  for (const TopoDS_Face& face : candidate.faces)
    attached.faces.push_back(Rebuilt(face, substitutes));
  return attached;
}

}  // namespace occ_spatch
