#pragma once

#include <string>
#include <vector>

#include "occ_spatch/construct/named_mesh.hpp"
#include "occ_spatch/subdivision.hpp"

namespace occ_spatch {

/// A fault of a tag, so that a reader can name the line. The creases count first, then the corners,
/// then the holes.
class TagError : public Error {
 public:
  TagError(int tag, const std::string& message) : Error(message), tag_(tag) {}
  int Tag() const { return tag_; }

 private:
  int tag_;
};

/// A mesh with the tags in their places. Its borders are sharp.
struct TaggedMesh {
  Mesh mesh;
  std::vector<double> edge_sharpness;    ///< By half-edge.
  std::vector<double> vertex_sharpness;  ///< By vertex.
  std::vector<int> source_faces;         ///< The face of the given cage that each is part of.
  std::vector<bool> holes;               ///< By face of the given cage.
  bool chaikin = false;
  bool smooth_triangles = false;
};

/// `named` is the cage once it is welded, and `kept` the vertex that stands for each.
/// @throws TagError
TaggedMesh TagMesh(NamedMesh named, const std::vector<int>& kept, const SubdivisionCage& cage,
                   const SubdivisionOptions& options);

}  // namespace occ_spatch
