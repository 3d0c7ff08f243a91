#include "occ_spatch/construct/catmull_clark.hpp"

#include <string>

#include "occ_spatch/base/size.hpp"

namespace occ_spatch {
namespace {

gp_XYZ VertexPoint(const Mesh& mesh, int v) {
  const std::vector<int>& fan = mesh.Fan(v);
  const int n = Size(fan);
  if (n == 1) return mesh.Point(v);
  if (!mesh.IsInterior(v)) {
    const int arriving = mesh.HalfEdges()[fan.back()].previous;
    return (2 * mesh.Point(v) + mesh.Midpoint(fan.front()) + mesh.Midpoint(arriving)) / 4;
  }
  gp_XYZ sum;
  for (const int h : fan) sum += mesh.Centroid(mesh.HalfEdges()[h].face) + 2 * mesh.Midpoint(h);
  return (sum / n + (n - 3) * mesh.Point(v)) / n;
}

gp_XYZ EdgePoint(const Mesh& mesh, int h) {
  const Mesh::HalfEdge& edge = mesh.HalfEdges()[h];
  if (edge.twin < 0) return mesh.Midpoint(h);
  const gp_XYZ faces = mesh.Centroid(edge.face) + mesh.Centroid(mesh.HalfEdges()[edge.twin].face);
  return (2 * mesh.Midpoint(h) + faces) / 4;
}

/// "e2-5" for the vertices "v2" and "v5".
std::string EdgeName(const std::string& from, const std::string& to) {
  const auto bare = [](const std::string& name) { return name.substr(name[0] == 'v' ? 1 : 0); };
  return "e" + bare(from) + "-" + bare(to);
}

}  // namespace

NamedMesh CatmullClarkStep(const NamedMesh& named, const std::vector<bool>& pieces) {
  const Mesh& mesh = named.mesh;
  const Cage& cage = mesh.Polygons();
  const std::vector<Mesh::HalfEdge>& edges = mesh.HalfEdges();
  const auto divides = [&](int face) -> bool { return pieces[mesh.Pieces()[face]]; };

  MeshBuilder builder(named);
  for (int v = 0; v < Size(cage.vertices); ++v) {
    if (!mesh.Fan(v).empty() && divides(mesh.FaceAt(v))) {
      builder.MoveVertex(v, VertexPoint(mesh, v));
    }
  }
  std::vector<int> on_edge(edges.size());
  for (int h = 0; h < Size(edges); ++h) {
    if (!divides(edges[h].face)) continue;
    const int twin = edges[h].twin;
    on_edge[h] =
        twin >= 0 && twin < h
            ? on_edge[twin]
            : builder.AddVertex(EdgePoint(mesh, h), EdgeName(named.vertex_names[edges[h].from],
                                                             named.vertex_names[mesh.To(h)]));
  }
  for (int f = 0, first = 0; f < Size(cage.faces); first += Size(cage.faces[f++])) {
    if (!divides(f)) continue;
    const int centre = builder.AddVertex(mesh.Centroid(f), named.face_names[f]);
    for (int h = first; h < first + Size(cage.faces[f]); ++h) {
      builder.AddPart(f, {edges[h].from, on_edge[h], centre, on_edge[edges[h].previous]});
    }
  }
  return builder.Finish();
}

}  // namespace occ_spatch
