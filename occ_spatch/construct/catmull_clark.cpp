#include "occ_spatch/construct/catmull_clark.hpp"

#include <algorithm>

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

}  // namespace

QuadCage ToQuads(const Mesh& mesh) {
  const Cage& cage = mesh.Polygons();
  const std::vector<Mesh::HalfEdge>& edges = mesh.HalfEdges();
  std::vector<bool> mixed(cage.faces.size());
  for (int f = 0; f < Size(cage.faces); ++f) {
    if (cage.faces[f].size() != 4) mixed[mesh.Pieces()[f]] = true;
  }
  const auto divides = [&](int face) -> bool { return mixed[mesh.Pieces()[face]]; };

  QuadCage quads;
  const auto number = [](int index) { return std::to_string(index + 1); };
  const auto add_vertex = [&](const gp_XYZ& point, const std::string& name) {
    quads.cage.vertices.emplace_back(point);
    quads.names.push_back(name);
    return Size(quads.names) - 1;
  };
  for (int v = 0; v < Size(cage.vertices); ++v) {
    const bool moves = !mesh.Fan(v).empty() && divides(edges[mesh.Fan(v).front()].face);
    add_vertex(moves ? VertexPoint(mesh, v) : mesh.Point(v), "v" + number(v));
  }
  std::vector<int> on_edge(edges.size());
  for (int h = 0; h < Size(edges); ++h) {
    if (!divides(edges[h].face)) continue;
    const int twin = edges[h].twin;
    on_edge[h] = twin >= 0 && twin < h
                     ? on_edge[twin]
                     : add_vertex(EdgePoint(mesh, h),
                                  "e" + number(edges[h].from) + "-" + number(mesh.To(h)));
  }
  for (int f = 0, first = 0; f < Size(cage.faces); first += Size(cage.faces[f++])) {
    if (divides(f)) {
      const int centre = add_vertex(mesh.Centroid(f), "f" + number(f));
      for (int h = first; h < first + Size(cage.faces[f]); ++h) {
        quads.cage.faces.push_back({edges[h].from, on_edge[h], centre, on_edge[edges[h].previous]});
      }
    } else {
      quads.cage.faces.push_back(cage.faces[f]);
    }
    quads.source_faces.resize(quads.cage.faces.size(), f);
  }
  return quads;
}

}  // namespace occ_spatch
