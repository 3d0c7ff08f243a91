#pragma once

// Sewing is planned on numbers alone, and the shapes are rebuilt once, at its end.

#include <memory>
#include <vector>

#include <TopoDS_Face.hxx>

#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/topology/border.hpp"

namespace occ_spatch {

/// One side of a crack: a border, or a part of one between T-junctions.
struct Lip {
  int border = 0;
  Span span;
  int start = 0;  ///< The node at `span.from`.
  int end = 0;
  int next = -1;  ///< The lip that follows on its border.

  int mate = -1;           ///< The lip that it is sewn to.
  bool same_way = true;    ///< The mate's parameter runs as its own does.
  double gap = 0;          ///< The largest distance between the two.
  gp_XYZ widest = {};      ///< Where that is.
  bool collapsed = false;  ///< It has shrunk into its node.

  bool IsFree() const { return mate < 0 && !collapsed; }
};

/// Two lips that follow each other from end to end.
struct LipMatch {
  int a = 0;
  int b = 0;
  bool same_way = true;
  double gap = 0;
  gp_XYZ widest;
};

/// Which lips are joined, and so which nodes become one vertex and which faces one piece. A copy
/// can try further steps.
class SewingPlan {
 public:
  /// Makes a border of each free edge, and of each use of an edge that has more than two faces or
  /// that makes a piece one-sided. Lip k starts on border k.
  explicit SewingPlan(const std::vector<TopoDS_Face>& faces);

  const std::vector<TopoDS_Face>& Faces() const { return model_->faces; }
  const std::vector<Border>& Borders() const { return model_->borders; }
  /// Node k is vertex k + 1. The nodes after these come from cuts.
  const ShapeIndex& Vertices() const { return model_->vertices; }
  /// The edges that are borders though they were not free.
  const ShapeIndex& Unshared() const { return model_->unshared; }

  const std::vector<Lip>& Lips() const { return lips_; }
  std::vector<int> FreeLips() const;
  const Border& BorderOf(int lip) const { return Borders()[lips_[lip].border]; }
  bool IsWhole(int lip) const { return lips_[lip].border == lip && lips_[lip].next < 0; }
  int FaceOf(int lip) const { return BorderOf(lip).Face(); }
  double Length(int lip) const { return BorderOf(lip).Length(lips_[lip].span); }
  gp_XYZ PointOf(int lip, double share) const;

  /// The lowest of the nodes that are one vertex with this.
  int Node(int node) const { return nodes_.Find(node); }
  /// The lowest face of its piece.
  int Piece(int face) const { return sides_.Find(2 * face) / 2; }
  /// For each face, whether it is a piece of its own.
  std::vector<bool> LooseFaces() const;

  /// Whether both are free, and joining them leaves their piece two-sided.
  bool CanJoin(const LipMatch& match) const;
  void Join(const LipMatch& match);
  /// Ends the lip at a new node, and returns the lip that takes the rest.
  int Cut(int lip, double t);
  void Collapse(int lip);
  void UniteNodes(int a, int b) { nodes_.Unite(a, b); }

 private:
  struct Model {
    std::vector<TopoDS_Face> faces;
    std::vector<Border> borders;
    ShapeIndex vertices;
    ShapeIndex unshared;
  };

  bool Agree(const LipMatch& match) const;
  bool CanLink(int a, int b, bool agree) const;
  void Link(int a, int b, bool agree);

  std::shared_ptr<const Model> model_;
  std::vector<Lip> lips_;
  mutable DisjointSets nodes_{0};
  mutable DisjointSets sides_;  // 2f is the front of face f, and 2f + 1 its back.
};

}  // namespace occ_spatch
