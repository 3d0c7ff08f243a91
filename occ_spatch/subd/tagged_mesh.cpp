#include "occ_spatch/subd/tagged_mesh.hpp"

#include <algorithm>
#include <utility>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/contact.hpp"

namespace occ_spatch {
namespace {

/// Degrees by which rounding may move an angle that is the crease angle exactly, as on a box.
constexpr double kAngleRounding = 1e-9;

int CheckedIndex(int tag, const char* kind, int index, int count) {
  if (index >= 0 && index < count) return index;
  throw TagError(tag, Text("the tagged ", kind, ' ', index, " is out of range: there are ", count,
                           ", and tags count from 0"));
}

double CheckedSharpness(int tag, double sharpness) {
  if (sharpness >= 0) return std::min(sharpness, kSharp);
  throw TagError(tag, Text("the sharpness is ", sharpness, "; it must be 0 or more"));
}

int HalfEdgeBetween(const Mesh& mesh, int a, int b) {
  for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
    for (const int h : mesh.Fan(from)) {
      if (mesh.To(h) == to) return h;
    }
  }
  return -1;
}

void SharpenFolds(double angle, TaggedMesh& tagged) {
  const Mesh& mesh = tagged.mesh;
  const std::vector<Mesh::HalfEdge>& edges = mesh.HalfEdges();
  std::vector<gp_XYZ> normals(mesh.Polygons().faces.size());
  for (int h = 0; h < Size(edges); ++h) {
    const gp_XYZ& origin = mesh.Point(mesh.Polygons().faces[edges[h].face][0]);
    normals[edges[h].face] +=
        (mesh.Point(edges[h].from) - origin) ^ (mesh.Point(mesh.To(h)) - origin);
  }
  for (int h = 0; h < Size(edges); ++h) {
    if (edges[h].twin < 0) continue;
    const double fold = Kink(normals[edges[h].face], normals[edges[edges[h].twin].face]);
    if (fold > angle + kAngleRounding) tagged.edge_sharpness[h] = kSharp;
  }
}

void SharpenBorders(bool keep_corners, TaggedMesh& tagged) {
  const std::vector<Mesh::HalfEdge>& edges = tagged.mesh.HalfEdges();
  for (int h = 0; h < Size(edges); ++h) {
    if (edges[h].twin >= 0) continue;
    tagged.edge_sharpness[h] = kSharp;
    if (keep_corners && Size(tagged.mesh.Fan(edges[h].from)) == 1)
      tagged.vertex_sharpness[edges[h].from] = kSharp;
  }
}

}  // namespace

TaggedMesh TagMesh(NamedMesh named, const std::vector<int>& kept, const SubdivisionCage& cage,
                   const SubdivisionOptions& options) {
  const std::size_t half_edges = named.mesh.HalfEdges().size();
  TaggedMesh tagged{std::move(named.mesh),
                    std::vector<double>(half_edges),
                    std::vector<double>(kept.size()),
                    std::move(named.source_faces),
                    std::vector<bool>(cage.polygons.faces.size()),
                    cage.chaikin,
                    cage.smooth_triangles};
  if (options.crease_angle) SharpenFolds(*options.crease_angle, tagged);

  int tag = -1;
  const auto vertex = [&](int v) { return kept[CheckedIndex(tag, "vertex", v, Size(kept))]; };
  for (const Crease& crease : cage.creases) {
    const double sharpness = CheckedSharpness(++tag, crease.sharpness);
    const int from = vertex(crease.from);
    const int to = vertex(crease.to);
    // Welding has closed this edge, which had no length.
    if (from == to && crease.from != crease.to) continue;
    const int h = HalfEdgeBetween(tagged.mesh, from, to);
    if (h < 0) {
      throw TagError(tag, Text("the crease from vertex ", crease.from, " to ", crease.to,
                               " is no edge of the cage; tags count from 0"));
    }
    tagged.edge_sharpness[h] = sharpness;
    if (const int twin = tagged.mesh.HalfEdges()[h].twin; twin >= 0)
      tagged.edge_sharpness[twin] = sharpness;
  }
  for (const SharpVertex& corner : cage.corners) {
    const double sharpness = CheckedSharpness(++tag, corner.sharpness);
    tagged.vertex_sharpness[vertex(corner.vertex)] = sharpness;
  }
  for (const int face : cage.holes)
    tagged.holes[CheckedIndex(++tag, "face", face, Size(tagged.holes))] = true;
  SharpenBorders(options.keep_corners, tagged);
  return tagged;
}

}  // namespace occ_spatch
