#pragma once

#include <memory>
#include <vector>

#include "occ_spatch/subd/cell.hpp"
#include "occ_spatch/subd/tagged_mesh.hpp"

namespace occ_spatch {

/// A cage of quads alone, with the same limit as the given one. The half-edges of quad q are 4q to
/// 4q + 3. A half-edge also stands for its quad, with the origin at its start and u along it.
class ControlMesh {
 public:
  /// A piece that has other faces than quads takes one step.
  explicit ControlMesh(TaggedMesh tagged);

  int Vertices() const { return Size(rings_); }
  int HalfEdges() const { return Size(spokes_); }

  static int Next(int h) { return h - h % 4 + (h + 1) % 4; }
  static int Previous(int h) { return h - h % 4 + (h + 3) % 4; }
  static int Opposite(int h) { return h ^ 2; }
  /// −1 on the border.
  int Twin(int h) const { return tagged_.mesh.HalfEdges()[h].twin; }
  /// The half-edge that goes straight on, in the next quad.
  int Onward(int h) const { return Next(Twin(Next(h))); }
  int From(int h) const { return tagged_.mesh.HalfEdges()[h].from; }
  int To(int h) const { return From(Next(h)); }
  /// The half-edges that leave a vertex, in the order of the spokes of its ring.
  const std::vector<int>& Fan(int vertex) const { return tagged_.mesh.Fan(vertex); }
  const VertexRing& RingOf(int vertex) const { return *rings_[vertex]; }

  bool IsSharp(int h) const { return tagged_.edge_sharpness[h] >= kSharp; }
  /// Whether the start of a half-edge is a star of its quad.
  bool IsStar(int h) const { return RingOf(From(h)).IsStar(spokes_[h]); }
  bool IsHole(int h) const { return tagged_.holes[SourceFace(h)]; }
  /// A number that the half-edges of one connected piece share.
  int PieceOf(int h) const { return tagged_.mesh.Pieces()[h / 4]; }
  int SourceFace(int h) const { return tagged_.source_faces[h / 4]; }

  LimitCell CellAt(int h) const;

 private:
  TaggedMesh tagged_;
  std::vector<std::shared_ptr<const VertexRing>> rings_;
  std::vector<int> spokes_;
};

}  // namespace occ_spatch
