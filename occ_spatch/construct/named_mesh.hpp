#pragma once

#include <string>
#include <vector>

#include "occ_spatch/construct/mesh.hpp"

namespace occ_spatch {

/// Something that the user should know about a face of the given cage.
struct CageNote {
  int face = 0;
  std::string text;
};

/// A mesh on its way from the given cage to quads, and where its parts came from.
struct NamedMesh {
  Mesh mesh;
  std::vector<std::string> vertex_names;  ///< "v7"; or "f3", "e2-5" and "v7r2" for new ones.
  std::vector<std::string> face_names;    ///< "f3", and "f3.1" for its first part.
  std::vector<int> source_faces;          ///< The face of the given cage that each is part of.
};

/// The mesh of a cage whose faces are those that are not empty.
/// @throws CageError as Mesh does, with the face's number in the cage.
NamedMesh NameMesh(Cage cage);

/// Makes the next mesh from one. Vertices keep their numbers, and faces their order.
class MeshBuilder {
 public:
  explicit MeshBuilder(const NamedMesh& from);

  void MoveVertex(int vertex, const gp_XYZ& point) { vertices_[vertex] = point; }
  int AddVertex(const gp_XYZ& point, std::string name);
  /// A face that has parts is replaced by them.
  void AddPart(int face, std::vector<int> part) { parts_[face].push_back(std::move(part)); }

  /// Call it once.
  NamedMesh Finish();

 private:
  const NamedMesh& from_;
  std::vector<gp_Pnt> vertices_;
  std::vector<std::string> vertex_names_;
  std::vector<std::vector<std::vector<int>>> parts_;
};

}  // namespace occ_spatch
