#pragma once

#include <string>
#include <vector>

#include <gp_XYZ.hxx>

#include "occ_spatch/construct.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {

/// A fault of a cage, at one of its faces, so that a reader can name the line.
class CageError : public Error {
 public:
  CageError(int face, const std::string& message) : Error(message), face_(face) {}
  int Face() const { return face_; }

 private:
  int face_;
};

/// @throws CageError unless face f is a cycle of 3 to kMaxValence different vertices of the cage.
void CheckFace(const Cage& cage, int f);

/// A manifold cage, wound consistently, as half-edges.
class Mesh {
 public:
  struct HalfEdge {
    int from = 0;
    int face = 0;
    int next = 0;
    int previous = 0;
    int twin = -1;  ///< None on the border.
  };

  /// Turns faces to agree with the first of their piece. @throws CageError if it is no such mesh.
  explicit Mesh(Cage cage);

  const Cage& Polygons() const { return cage_; }
  const std::vector<HalfEdge>& HalfEdges() const { return half_edges_; }
  const gp_XYZ& Point(int vertex) const { return cage_.vertices[vertex].XYZ(); }
  int To(int half_edge) const { return half_edges_[half_edges_[half_edge].next].from; }
  /// The connected piece that each face is in.
  const std::vector<int>& Pieces() const { return pieces_; }

  /// The half-edges that leave a vertex, counter-clockwise; on the border, starting there.
  const std::vector<int>& Fan(int vertex) const { return fans_[vertex]; }
  bool IsInterior(int vertex) const {
    return !Fan(vertex).empty() && half_edges_[Fan(vertex).front()].twin >= 0;
  }

  /// One of the faces of a vertex that has any.
  int FaceAt(int vertex) const { return half_edges_[Fan(vertex).front()].face; }

  gp_XYZ Centroid(int face) const;
  gp_XYZ Midpoint(int half_edge) const {
    return (Point(half_edges_[half_edge].from) + Point(To(half_edge))) / 2;
  }

 private:
  void Link();
  void FindFans();

  Cage cage_;
  std::vector<HalfEdge> half_edges_;
  std::vector<int> pieces_;
  std::vector<std::vector<int>> fans_;
};

}  // namespace occ_spatch
