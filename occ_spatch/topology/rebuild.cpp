#include "occ_spatch/topology/rebuild.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <TopoDS_Wire.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/topology/history.hpp"
#include "occ_spatch/topology/shared_edge.hpp"

namespace occ_spatch {
namespace {

class Rebuilder {
 public:
  explicit Rebuilder(const SewingPlan& plan)
      : plan_(plan), lips_(plan.Lips()), edges_(lips_.size()), borders_of_(plan.Faces().size()) {
    for (int border = 0; border < Size(plan.Borders()); ++border) {
      borders_of_[plan.Borders()[border].Face()].push_back(border);
      chains_.push_back(ChainOf(border));
    }
    MakeVertices();
    for (const std::vector<int>& chain : chains_) {
      for (const int lip : chain) MakeEdge(lip);
    }
  }

  std::vector<TopoDS_Face> Faces(BRepTools_History& history) {
    std::vector<TopoDS_Face> faces;
    faces.reserve(plan_.Faces().size());
    for (int f = 0; f < Size(plan_.Faces()); ++f) faces.push_back(FaceImage(f));
    for (ByShape<std::vector<TopoDS_Shape>>::Iterator it(images_); it.More(); it.Next())
      Record(step_, it.Key(), it.Value());
    history.Merge(step_);
    return faces;
  }

 private:
  /// The lips of a border, without the cuts that joined nothing. A collapsed stub goes to the lip
  /// beside it, so that the face keeps its whole outline.
  std::vector<int> ChainOf(int border) {
    std::vector<int> chain;
    for (int k = border; k >= 0; k = lips_[k].next) {
      Lip& lip = lips_[k];
      Lip* last = chain.empty() ? nullptr : &lips_[chain.back()];
      if (last != nullptr && (lip.collapsed || (last->IsFree() && lip.IsFree()))) {
        last->span.to = lip.span.to;
        last->end = lip.end;
      } else if (last != nullptr && last->collapsed) {
        lip.span.from = last->span.from;
        lip.start = last->start;
        chain.back() = k;
      } else {
        chain.push_back(k);
      }
    }
    return chain;
  }

  /// The nodes that stay where a closed edge or a seam ends. A STEP file has no parameters for its
  /// edges: its reader projects the vertices, and must find one whole turn again.
  std::map<int, gp_XYZ> Anchors() const {
    std::map<int, gp_XYZ> anchors;
    for (int k = 0; k < Size(lips_); ++k) {
      if (lips_[k].start == lips_[k].end && lips_[k].mate >= 0 && KeepsCurve(k))
        anchors[plan_.Node(lips_[k].start)] = plan_.PointOf(k, 0);
    }
    for (const EdgeUses& uses : UsesOfEdges(plan_.Faces())) {
      if (uses.faces.size() != 2 || uses.faces[0] != uses.faces[1]) continue;
      for (const TopoDS_Shape& vertex : PartsOf(uses.edge, TopAbs_VERTEX)) {
        if (const int index = plan_.Vertices().FindIndex(vertex); index > 0)
          anchors.emplace(plan_.Node(index - 1), BRep_Tool::Pnt(TopoDS::Vertex(vertex)).XYZ());
      }
    }
    return anchors;
  }

  /// A node's vertex is amid all that it stands for, and its tolerance covers them.
  void MakeVertices() {
    struct Ball {
      gp_XYZ centre;
      double radius = 0;
    };
    std::map<int, std::vector<Ball>> balls;
    const ShapeIndex& given = plan_.Vertices();
    for (int k = 0; k < given.Extent(); ++k) {
      const TopoDS_Vertex& vertex = TopoDS::Vertex(given(k + 1));
      balls[plan_.Node(k)].push_back({BRep_Tool::Pnt(vertex).XYZ(), BRep_Tool::Tolerance(vertex)});
    }
    for (const std::vector<int>& chain : chains_) {
      for (const int k : chain) {
        const Border& border = plan_.BorderOf(k);
        if (k != chain.back()) {
          balls[plan_.Node(lips_[k].end)].push_back(
              {border.Point(lips_[k].span.to), BRep_Tool::Tolerance(border.Edge())});
        }
      }
    }
    const std::map<int, gp_XYZ> anchors = Anchors();
    for (const auto& [node, members] : balls) {
      if (members.size() == 1 && node < given.Extent()) {
        vertices_[node] = TopoDS::Vertex(given(node + 1));
        continue;
      }
      gp_XYZ centre;
      for (const Ball& ball : members) centre += ball.centre / Size(members);
      if (anchors.count(node) > 0) centre = anchors.at(node);
      double radius = 0;
      for (const Ball& ball : members)
        radius = std::max(radius, (ball.centre - centre).Modulus() + ball.radius);
      vertices_[node] = MakeVertex(centre, radius);
    }
    for (int k = 0; k < given.Extent(); ++k) Record(step_, given(k + 1), {VertexAt(k)});
  }

  const TopoDS_Vertex& VertexAt(int node) const { return vertices_.at(plan_.Node(node)); }

  BorderPart PartOf(int lip) const {
    return {plan_.BorderOf(lip), lips_[lip].span, plan_.Faces()[plan_.FaceOf(lip)]};
  }

  /// A curved face keeps its edge rather than a plane, on which any curve is easily projected. Then
  /// lines and circles go before splines.
  bool KeepsCurve(int lip) const {
    const auto rank = [&](int k) {
      const Border& border = plan_.BorderOf(k);
      TopLoc_Location location;
      const bool flat =
          GeomAdaptor_Surface(BRep_Tool::Surface(PartOf(k).face, location)).GetType() ==
          GeomAbs_Plane;
      return std::tuple(flat, border.Type(), BRep_Tool::Tolerance(border.Edge()), k);
    };
    return rank(lip) < rank(lips_[lip].mate);
  }

  void MakeEdge(int k) {
    const Lip& lip = lips_[k];
    const TopoDS_Edge& given = plan_.BorderOf(k).Edge();
    TopoDS_Edge edge;
    if (lip.collapsed) {
      edge = CollapsedEdge(PartOf(k), BRep_Tool::Tolerance(VertexAt(lip.start)));
    } else if (lip.mate >= 0) {
      if (!KeepsCurve(k)) return;
      edge = SharedEdge(PartOf(k), PartOf(lip.mate), lip.same_way);
    } else if (chains_[lip.border].size() > 1 || plan_.Unshared().Contains(given)) {
      edge = EdgeOn(PartOf(k));
    } else {
      edges_[k] = OnNewVertices(given).Oriented(TopAbs_FORWARD);
      return;
    }
    if (edge.IsNull()) return;
    for (const auto& [node, way] :
         {std::pair(lip.start, TopAbs_FORWARD), {lip.end, TopAbs_REVERSED}}) {
      builder_.Add(edge, VertexAt(node).Oriented(way));
      builder_.UpdateVertex(VertexAt(node), BRep_Tool::Tolerance(edge));
    }
    edge.Closed(VertexAt(lip.start).IsSame(VertexAt(lip.end)));
    edges_[k] = edge;
    if (!lip.collapsed && lip.mate >= 0) edges_[lip.mate] = lip.same_way ? edge : edge.Reversed();
  }

  /// An edge that keeps its curves: itself, or a copy if one of its vertices was replaced.
  TopoDS_Shape OnNewVertices(const TopoDS_Shape& given) {
    if (const TopoDS_Shape* known = copies_.Seek(given))
      return known->Oriented(given.Orientation());
    const TopoDS_Shape forward = given.Oriented(TopAbs_FORWARD);
    std::vector<TopoDS_Shape> vertices;
    bool replaced = false;
    for (TopoDS_Iterator it(forward); it.More(); it.Next()) {
      const int index = plan_.Vertices().FindIndex(it.Value());
      vertices.push_back(index == 0 ? it.Value()
                                    : VertexAt(index - 1).Oriented(it.Value().Orientation()));
      replaced = replaced || !vertices.back().IsSame(it.Value());
    }
    if (!replaced) return given;
    TopoDS_Shape copy = forward.EmptyCopied();
    for (const TopoDS_Shape& vertex : vertices) builder_.Add(copy, vertex);
    copies_.Bind(given, copy);
    Record(step_, given, {copy});
    return copy.Oriented(given.Orientation());
  }

  /// What stands in a wire for one of its edges, in the order in which the face runs along them.
  std::vector<TopoDS_Shape> EdgeImages(const TopoDS_Shape& given,
                                       const ByShape<std::vector<int>>& borders) {
    const std::vector<int>* uses = borders.Seek(given);
    if (uses == nullptr) return {OnNewVertices(given)};
    const auto border = std::find_if(uses->begin(), uses->end(), [&](int k) {
      return plan_.Borders()[k].Edge().Orientation() == given.Orientation();
    });
    if (border == uses->end()) return {OnNewVertices(given)};
    if (!images_.IsBound(given)) images_.Bind(given, {});
    std::vector<TopoDS_Shape> images;
    for (const int lip : chains_[*border]) {
      if (edges_[lip].IsNull()) continue;
      images.push_back(edges_[lip].Composed(given.Orientation()));
      std::vector<TopoDS_Shape>& all = images_(given);
      if (std::none_of(all.begin(), all.end(),
                       [&](const auto& e) { return e.IsSame(edges_[lip]); }))
        all.push_back(edges_[lip]);
    }
    if (given.Orientation() == TopAbs_REVERSED) std::reverse(images.begin(), images.end());
    return images;
  }

  TopoDS_Face FaceImage(int f) {
    const TopoDS_Face& given = plan_.Faces()[f];
    ByShape<std::vector<int>> borders;
    for (const int border : borders_of_[f]) {
      const TopoDS_Edge& edge = plan_.Borders()[border].Edge();
      if (!borders.IsBound(edge)) borders.Bind(edge, {});
      borders(edge).push_back(border);
    }
    TopoDS_Shape face = given.EmptyCopied();
    bool changed = false;
    bool bounded = false;
    for (TopoDS_Iterator part(given); part.More(); part.Next()) {
      if (part.Value().ShapeType() != TopAbs_WIRE) {
        builder_.Add(face, part.Value());
        continue;
      }
      TopoDS_Shape wire = part.Value().EmptyCopied();
      bool has_length = false;
      for (TopoDS_Iterator it(part.Value()); it.More(); it.Next()) {
        std::vector<TopoDS_Shape> images = EdgeImages(it.Value(), borders);
        changed = changed || images.size() != 1 || !images.front().IsSame(it.Value());
        // A reversed wire keeps its edges backwards.
        if (wire.Orientation() == TopAbs_REVERSED) std::reverse(images.begin(), images.end());
        for (const TopoDS_Shape& edge : images) {
          builder_.Add(wire, edge);
          has_length = has_length || !BRep_Tool::Degenerated(TopoDS::Edge(edge));
        }
      }
      wire.Closed(part.Value().Closed());
      if (has_length) builder_.Add(face, wire);
      bounded = bounded || has_length;
    }
    if (!changed) return given;
    builder_.NaturalRestriction(TopoDS::Face(face), BRep_Tool::NaturalRestriction(given));
    Record(step_, given, bounded ? std::vector{face} : std::vector<TopoDS_Shape>());
    return bounded ? TopoDS::Face(face) : TopoDS_Face();
  }

  const SewingPlan& plan_;
  std::vector<Lip> lips_;
  std::vector<TopoDS_Shape> edges_;  // For each lip, the way of its parameter.
  std::vector<std::vector<int>> borders_of_;
  std::vector<std::vector<int>> chains_;
  std::map<int, TopoDS_Vertex> vertices_;
  ByShape<TopoDS_Shape> copies_;
  ByShape<std::vector<TopoDS_Shape>> images_;  // Of the borders' edges.
  BRep_Builder builder_;
  BRepTools_History step_;
};

}  // namespace

std::vector<TopoDS_Face> Rebuild(const SewingPlan& plan, BRepTools_History& history) {
  return Rebuilder(plan).Faces(history);
}

}  // namespace occ_spatch
