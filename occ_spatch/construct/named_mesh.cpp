#include "occ_spatch/construct/named_mesh.hpp"

#include <utility>

#include "occ_spatch/base/size.hpp"

namespace occ_spatch {
namespace {

Mesh MeshOf(Cage cage, const std::vector<int>& source_faces) {
  try {
    return Mesh(std::move(cage));
  } catch (const CageError& error) {
    throw CageError(source_faces[error.Face()], error.what());
  }
}

}  // namespace

NamedMesh NameMesh(Cage cage) {
  std::vector<std::string> vertex_names(cage.vertices.size());
  for (int v = 0; v < Size(vertex_names); ++v) vertex_names[v] = "v" + std::to_string(v + 1);
  Cage kept{std::move(cage.vertices), {}};
  std::vector<std::string> face_names;
  std::vector<int> source_faces;
  for (int f = 0; f < Size(cage.faces); ++f) {
    if (cage.faces[f].empty()) continue;
    kept.faces.push_back(std::move(cage.faces[f]));
    face_names.push_back("f" + std::to_string(f + 1));
    source_faces.push_back(f);
  }
  Mesh mesh = MeshOf(std::move(kept), source_faces);
  return {std::move(mesh), std::move(vertex_names), std::move(face_names), std::move(source_faces)};
}

MeshBuilder::MeshBuilder(const NamedMesh& from)
    : from_(from),
      vertices_(from.mesh.Polygons().vertices),
      vertex_names_(from.vertex_names),
      parts_(from.face_names.size()) {}

int MeshBuilder::AddVertex(const gp_XYZ& point, std::string name) {
  vertices_.emplace_back(point);
  vertex_names_.push_back(std::move(name));
  return Size(vertices_) - 1;
}

NamedMesh MeshBuilder::Finish() {
  Cage cage{std::move(vertices_), {}};
  std::vector<std::string> face_names;
  std::vector<int> source_faces;
  for (int f = 0; f < Size(parts_); ++f) {
    if (parts_[f].empty()) {
      cage.faces.push_back(from_.mesh.Polygons().faces[f]);
      face_names.push_back(from_.face_names[f]);
    }
    for (int k = 0; k < Size(parts_[f]); ++k) {
      cage.faces.push_back(std::move(parts_[f][k]));
      face_names.push_back(from_.face_names[f] + "." + std::to_string(k + 1));
    }
    source_faces.resize(cage.faces.size(), from_.source_faces[f]);
  }
  Mesh mesh = MeshOf(std::move(cage), source_faces);
  return {std::move(mesh), std::move(vertex_names_), std::move(face_names),
          std::move(source_faces)};
}

}  // namespace occ_spatch
