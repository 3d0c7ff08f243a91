#include "occ_spatch/topology/sewing.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepTools_ReShape.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <TopoDS_Vertex.hxx>

#include "occ_spatch/base/close_pairs.hpp"
#include "occ_spatch/base/orientation.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/topology/history.hpp"

namespace occ_spatch {
namespace {

// It does not follow the limits of a fill, so that the holes' numbers do not either.
constexpr double kSewingTolerance = 1e-3;

/// How some faces hang together.
struct Links {
  explicit Links(const std::vector<TopoDS_Face>& faces) : edges(UsesOfEdges(faces)) {
    std::vector<Adjacency> adjacencies;
    for (const EdgeUses& uses : edges) {
      if (uses.faces.size() == 2)
        adjacencies.push_back({uses.faces[0], uses.faces[1], uses.opposed});
      if (uses.faces.size() == 1) free.push_back(uses);
    }
    orientation = Orient(Size(faces), adjacencies);
  }

  std::vector<bool> OpenPieces() const {
    std::vector<bool> open(orientation.pieces);
    for (const EdgeUses& uses : free) open[orientation.piece[uses.faces.front()]] = true;
    return open;
  }

  std::vector<EdgeUses> edges;
  std::vector<EdgeUses> free;
  Orientation orientation;
};

/// The pairs of edges with the same middle, within `reach`, and at least `reaches` times that long.
std::vector<std::pair<const EdgeUses*, const EdgeUses*>> Coincident(
    const std::vector<EdgeUses>& edges, double reach, double reaches = 20) {
  std::vector<const EdgeUses*> kept;
  std::vector<gp_XYZ> middles;
  for (const EdgeUses& uses : edges) {
    const BRepAdaptor_Curve curve(uses.edge);
    const double length = GCPnts_AbscissaPoint::Length(curve);
    const GCPnts_AbscissaPoint middle(curve, length / 2, curve.FirstParameter());
    if (length < reaches * reach || !middle.IsDone()) continue;
    kept.push_back(&uses);
    middles.push_back(curve.Value(middle.Parameter()).XYZ());
  }
  std::vector<std::pair<const EdgeUses*, const EdgeUses*>> pairs;
  for (const auto& [a, b] : ClosePairs(middles, reach)) pairs.emplace_back(kept[a], kept[b]);
  return pairs;
}

std::vector<int> FacesToSew(const Links& links) {
  const std::vector<int>& piece = links.orientation.piece;
  const std::vector<bool> open = links.OpenPieces();
  std::vector<int> sizes(open.size());
  std::vector<int> chosen;
  for (int f = 0; f < Size(piece); ++f) {
    if (!open[piece[f]]) continue;
    ++sizes[piece[f]];
    chosen.push_back(f);
  }
  const bool loose = chosen.size() > 1 && std::count(sizes.begin(), sizes.end(), 1) > 0;
  if (!loose && Coincident(links.free, kSewingTolerance).empty()) chosen.clear();
  return chosen;
}

/// Puts the images of the faces in their places, as one step of the history.
void ReplaceFaces(std::vector<TopoDS_Face>& faces,
                  const std::function<TopoDS_Shape(const TopoDS_Shape&)>& image,
                  BRepTools_History& history) {
  BRepTools_History step;
  for (TopoDS_Face& face : faces) {
    for (const TopAbs_ShapeEnum type : {TopAbs_EDGE, TopAbs_VERTEX}) {
      for (const TopoDS_Shape& part : PartsOf(face, type))
        Record(step, part, PartsOf(image(part), type));
    }
    const std::vector<TopoDS_Face> images = FacesOf(image(face));
    if (images.size() != 1) throw Error("sewing the loose faces would lose one of them");
    Record(step, face, {images.front()});
    face = TopoDS::Face(images.front().Oriented(face.Orientation()));
  }
  history.Merge(step);
}

/// Sews the free edges of the chosen faces. The others follow, where they share a part with those.
void Sew(std::vector<TopoDS_Face>& faces, const std::vector<int>& chosen, double tolerance,
         BRepTools_History& history) {
  BRepBuilderAPI_Sewing sewing(tolerance, /*sewing*/ true, /*dropping small parts*/ false);
  for (const int f : chosen) sewing.Add(faces[f]);
  sewing.Perform();
  ReplaceFaces(
      faces, [&](const TopoDS_Shape& part) { return sewing.GetContext()->Apply(part); }, history);
}

/// Sews the free edges whose own tolerances exceed the usual one, each only to its counterpart.
void SewSloppyEdges(std::vector<TopoDS_Face>& faces, BRepTools_History& history) {
  const Links links(faces);
  const auto reach = [](const EdgeUses& uses) { return 2 * BRep_Tool::Tolerance(uses.edge); };
  double widest = 0;
  for (const EdgeUses& uses : links.free) widest = std::max(widest, reach(uses));
  if (widest <= kSewingTolerance) return;
  std::set<int> chosen;
  double tolerance = 0;
  for (const auto& [a, b] : Coincident(links.free, widest, 0)) {
    const double own = std::max(reach(*a), reach(*b));
    if (own <= kSewingTolerance || Coincident({*a, *b}, own, 4).empty()) continue;
    chosen.insert({a->faces.front(), b->faces.front()});
    tolerance = std::max(tolerance, own);
  }
  if (!chosen.empty()) Sew(faces, {chosen.begin(), chosen.end()}, tolerance, history);
}

void CheckSewn(const std::vector<TopoDS_Face>& faces, const std::vector<int>& chosen) {
  std::vector<TopoDS_Face> sewn;
  sewn.reserve(chosen.size());
  for (const int f : chosen) sewn.push_back(faces[f]);
  // Where bodies touch, OCCT pairs their faces at random. Two edges of one face are just a sliver.
  const std::vector<EdgeUses> edges = UsesOfEdges(sewn);
  for (const auto& [a, b] : Coincident(edges, kSewingTolerance)) {
    const bool sliver = std::find_first_of(a->faces.begin(), a->faces.end(), b->faces.begin(),
                                           b->faces.end()) != a->faces.end();
    if (sliver || a->faces.size() + b->faces.size() < 3) continue;
    const BRepAdaptor_Curve curve(a->edge);
    throw Error(
        "more than two loose faces meet along the edge from " +
        Place(curve.Value(curve.FirstParameter()).XYZ()) +
        ", so it is unclear how to sew them; export the bodies apart, or with their topology");
  }
}

/// Faces that touch only in a corner have a vertex each there, which makes one loop of two holes.
void JoinPinches(std::vector<TopoDS_Face>& faces, const Links& links, BRepTools_History& history) {
  ShapeIndex vertices;
  std::vector<gp_XYZ> points;
  std::vector<std::vector<const EdgeUses*>> edges_at;
  for (const EdgeUses& uses : links.free) {
    for (const TopoDS_Shape& vertex : PartsOf(uses.edge, TopAbs_VERTEX)) {
      const int index = vertices.Add(vertex) - 1;
      if (index == Size(points)) points.push_back(BRep_Tool::Pnt(TopoDS::Vertex(vertex)).XYZ());
      edges_at.resize(points.size());
      edges_at[index].push_back(&uses);
    }
  }
  BRepTools_ReShape reshape;
  std::vector<bool> joined(points.size());
  for (const auto& [a, b] : ClosePairs(points, kSewingTolerance)) {
    const auto piece = [&](int v) {
      return links.orientation.piece[edges_at[v].front()->faces.front()];
    };
    const auto is_long = [](const EdgeUses* uses) {
      return GCPnts_AbscissaPoint::Length(BRepAdaptor_Curve(uses->edge)) > 20 * kSewingTolerance;
    };
    const auto has_long_edges = [&](int v) {
      return std::all_of(edges_at[v].begin(), edges_at[v].end(), is_long);
    };
    if (joined[a] || joined[b] || piece(a) != piece(b) || !has_long_edges(a) || !has_long_edges(b))
      continue;
    const TopoDS_Vertex kept = TopoDS::Vertex(vertices(a + 1).Oriented(TopAbs_FORWARD));
    const TopoDS_Vertex lost = TopoDS::Vertex(vertices(b + 1).Oriented(TopAbs_FORWARD));
    BRep_Builder().UpdateVertex(kept,
                                (points[a] - points[b]).Modulus() + BRep_Tool::Tolerance(lost));
    reshape.Replace(lost, kept);
    joined[a] = joined[b] = true;
  }
  if (std::count(joined.begin(), joined.end(), true) == 0) return;
  ReplaceFaces(
      faces, [&](const TopoDS_Shape& part) { return reshape.Apply(part); }, history);
}

}  // namespace

void SewLooseFaces(std::vector<TopoDS_Face>& faces, BRepTools_History& history) {
  Links links(faces);
  if (const std::vector<int> chosen = FacesToSew(links); !chosen.empty()) {
    Sew(faces, chosen, kSewingTolerance, history);
    SewSloppyEdges(faces, history);
    CheckSewn(faces, chosen);
    links = Links(faces);
  }
  JoinPinches(faces, links, history);
}

Pieces OrientFaces(std::vector<TopoDS_Face>& faces) {
  const Links links(faces);
  if (links.orientation.conflict >= 0) {
    throw Error("a shell is one-sided, like a Möbius strip, and cannot be oriented");
  }
  for (int f = 0; f < Size(faces); ++f) {
    if (links.orientation.flipped[f]) faces[f].Reverse();
  }
  return {links.orientation.piece, links.OpenPieces()};
}

}  // namespace occ_spatch
