#include "occ_spatch/subd/control_mesh.hpp"

#include <algorithm>
#include <utility>

namespace occ_spatch {
namespace {

/// What Pixar's rule puts for kFaceWeight beside a triangle.
constexpr double kTriangleWeight = 0.47;

struct MeshRings {
  std::vector<VertexRing> of_vertex;
  std::vector<int> spokes;  ///< Of each half-edge, in the ring of its start.
};

Spoke SpokeAlong(const TaggedMesh& tagged, int h) {
  const Mesh& mesh = tagged.mesh;
  const std::vector<Mesh::HalfEdge>& edges = mesh.HalfEdges();
  const auto sides = [&](int e) { return Size(mesh.Polygons().faces[edges[e].face]); };
  const gp_XYZ& end = mesh.Point(mesh.To(h));
  Spoke spoke{end, mesh.Point(mesh.To(edges[h].next)), tagged.edge_sharpness[h],
              tagged.edge_sharpness[h]};
  if (sides(h) != 4) {
    spoke.across = 4 * mesh.Centroid(edges[h].face) - mesh.Point(edges[h].from) - end -
                   mesh.Point(edges[edges[h].previous].from);
  }
  if (tagged.smooth_triangles && edges[h].twin >= 0) {
    const auto weight = [&](int e) { return sides(e) == 3 ? kTriangleWeight : kFaceWeight; };
    spoke.face_weight = (weight(h) + weight(edges[h].twin)) / 2;
  }
  return spoke;
}

MeshRings RingsOf(const TaggedMesh& tagged) {
  const Mesh& mesh = tagged.mesh;
  const std::vector<Mesh::HalfEdge>& edges = mesh.HalfEdges();
  MeshRings rings{std::vector<VertexRing>(tagged.vertex_sharpness.size()),
                  std::vector<int>(edges.size())};
  for (int v = 0; v < Size(rings.of_vertex); ++v) {
    VertexRing& ring = rings.of_vertex[v];
    ring = {mesh.Point(v), tagged.vertex_sharpness[v], {}, tagged.chaikin};
    ring.spokes.reserve(mesh.Fan(v).size());
    for (const int h : mesh.Fan(v)) {
      rings.spokes[h] = Size(ring.spokes);
      ring.spokes.push_back(SpokeAlong(tagged, h));
    }
    if (ring.spokes.empty() || mesh.IsInterior(v)) continue;
    const gp_XYZ& last = mesh.Point(edges[edges[mesh.Fan(v).back()].previous].from);
    ring.spokes.push_back({last, last, kSharp, kSharp});
  }
  for (int h = 0; h < Size(edges); ++h) {
    if (edges[h].twin < 0) continue;
    rings.of_vertex[edges[h].from].spokes[rings.spokes[h]].beyond =
        rings.of_vertex[mesh.To(h)].SharpnessBeside(rings.spokes[edges[h].twin]);
  }
  return rings;
}

TaggedMesh InQuads(TaggedMesh tagged) {
  const Mesh& mesh = tagged.mesh;
  const std::vector<Mesh::HalfEdge>& edges = mesh.HalfEdges();
  const std::vector<std::vector<int>>& faces = mesh.Polygons().faces;
  std::vector<bool> divided(faces.size());
  for (int f = 0; f < Size(faces); ++f) {
    if (Size(faces[f]) != 4) divided[mesh.Pieces()[f]] = true;
  }
  if (std::find(divided.begin(), divided.end(), true) == divided.end()) return tagged;

  MeshRings rings = RingsOf(tagged);
  Cage quads{mesh.Polygons().vertices, {}};
  for (int v = 0; v < Size(rings.of_vertex); ++v) {
    if (mesh.Fan(v).empty() || !divided[mesh.Pieces()[mesh.FaceAt(v)]]) continue;
    rings.of_vertex[v] = rings.of_vertex[v].Subdivided();
    quads.vertices[v] = rings.of_vertex[v].centre;
    tagged.vertex_sharpness[v] = rings.of_vertex[v].sharpness;
  }
  const auto spoke = [&](int h, int turn) -> const Spoke& {
    return rings.of_vertex[edges[h].from].At(rings.spokes[h] + turn);
  };
  const auto add = [&](const gp_XYZ& point) {
    quads.vertices.emplace_back(point);
    return Size(quads.vertices) - 1;
  };
  std::vector<int> on_edge(edges.size());
  std::vector<double> sharpness;
  std::vector<int> sources;
  for (int f = 0, first = 0; f < Size(faces); first += Size(faces[f++])) {
    const int end = first + Size(faces[f]);
    if (divided[mesh.Pieces()[f]]) {
      const int centre = add(spoke(first, 0).across);
      for (int h = first; h < end; ++h) {
        const int twin = edges[h].twin;
        on_edge[h] = twin >= 0 && twin < h ? on_edge[twin] : add(spoke(h, 0).end);
      }
      for (int h = first; h < end; ++h) {
        quads.faces.push_back({edges[h].from, on_edge[h], centre, on_edge[edges[h].previous]});
        sharpness.insert(sharpness.end(), {spoke(h, 0).sharpness, 0, 0, spoke(h, 1).sharpness});
      }
    } else {
      quads.faces.push_back(faces[f]);
      sharpness.insert(sharpness.end(), tagged.edge_sharpness.begin() + first,
                       tagged.edge_sharpness.begin() + end);
    }
    sources.resize(quads.faces.size(), tagged.source_faces[f]);
  }
  tagged.vertex_sharpness.resize(quads.vertices.size());
  tagged.edge_sharpness = std::move(sharpness);
  tagged.source_faces = std::move(sources);
  tagged.mesh = Mesh(std::move(quads));
  return tagged;
}

}  // namespace

ControlMesh::ControlMesh(TaggedMesh tagged) : tagged_(InQuads(std::move(tagged))) {
  MeshRings rings = RingsOf(tagged_);
  spokes_ = std::move(rings.spokes);
  rings_.reserve(rings.of_vertex.size());
  for (VertexRing& ring : rings.of_vertex)
    rings_.push_back(std::make_shared<VertexRing>(std::move(ring)));
}

LimitCell ControlMesh::CellAt(int h) const {
  std::array<LimitCell::Vertex, 4> corners;
  for (LimitCell::Vertex& corner : corners) {
    corner = {rings_[From(h)], spokes_[h]};
    h = Next(h);
  }
  return LimitCell(std::move(corners));
}

}  // namespace occ_spatch
