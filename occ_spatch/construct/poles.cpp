#include "occ_spatch/construct/poles.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/construct/catmull_clark.hpp"
#include "occ_spatch/construct/polygon.hpp"

namespace occ_spatch {
namespace {

/// With more sides a patch is not exact as one face, and its middle sinks.
constexpr int kMaxPatchValence = 8;
/// From the pole to its neighbours. At a third, a line of control points across it is even.
constexpr double kRingFraction = 1.0 / 3;

struct Pole {
  std::string name;
  gp_XYZ place;
  /// The vertices around it, counter-clockwise, and the face on the way from each to the next.
  std::vector<int> link;
  std::vector<int> faces;
  std::vector<int> raised;  ///< Those of the link that have no edge to the pole, and gain one.
};

std::vector<gp_XYZ> PointsOf(const Mesh& mesh, const std::vector<int>& vertices) {
  std::vector<gp_XYZ> points(vertices.size());
  for (int k = 0; k < Size(points); ++k) points[k] = mesh.Point(vertices[k]);
  return points;
}

Pole PoleAtVertex(const NamedMesh& named, int v) {
  const Mesh& mesh = named.mesh;
  const std::vector<Mesh::HalfEdge>& edges = mesh.HalfEdges();
  Pole pole{named.vertex_names[v], mesh.Point(v), {}, {}, {}};
  for (const int spoke : mesh.Fan(v)) {
    for (int h = edges[spoke].next; h != edges[spoke].previous; h = edges[h].next) {
      pole.link.push_back(edges[h].from);
      pole.faces.push_back(edges[h].face);
      if (h != edges[spoke].next) pole.raised.push_back(edges[h].from);
    }
  }
  return pole;
}

std::vector<Pole> FindPoles(const NamedMesh& named) {
  const Mesh& mesh = named.mesh;
  const Cage& cage = mesh.Polygons();
  std::vector<Pole> poles;
  for (int v = 0; v < Size(cage.vertices); ++v) {
    const int valence = Size(mesh.Fan(v));
    if (mesh.IsInterior(v) && (valence == 2 || valence > kMaxPatchValence)) {
      poles.push_back(PoleAtVertex(named, v));
    }
  }
  for (int f = 0; f < Size(cage.faces); ++f) {
    const std::vector<int>& face = cage.faces[f];
    if (Size(face) <= kMaxPatchValence) continue;
    const gp_XYZ centre = KernelCentre(PointsOf(mesh, face)).value_or(mesh.Centroid(f));
    poles.push_back({named.face_names[f], centre, face, std::vector(face.size(), f), face});
  }
  return poles;
}

/// Whether a ring of quads can join the link to a smaller copy of itself.
bool HasPlainLink(const Mesh& mesh, const Pole& pole) {
  std::vector<int> link = pole.link;
  std::sort(link.begin(), link.end());
  if (Size(link) < 4 || std::adjacent_find(link.begin(), link.end()) != link.end()) return false;
  // A corner of a larger polygon need not see the rest of it.
  const bool is_face = pole.raised.size() == pole.link.size();
  return is_face || std::all_of(pole.faces.begin(), pole.faces.end(),
                                [&](int f) { return mesh.Polygons().faces[f].size() <= 4; });
}

/// Whether the link has no area, or a side too short to carry faces.
bool IsPinched(const Mesh& mesh, const Pole& pole) {
  const std::vector<gp_XYZ> link = PointsOf(mesh, pole.link);
  for (int k = 0; k < Size(link); ++k) {
    if ((link[k] - link[(k + 1) % Size(link)]).Modulus() < 1e3 * kConfusion) return true;
  }
  return !MeanPlane(link);
}

/// Marks the poles that share no face with another, and whose rings would make no new pole.
std::vector<bool> HaveRoom(const Mesh& mesh, const std::vector<Pole>& poles) {
  std::vector<bool> room(poles.size(), true);
  std::vector<int> owner(mesh.Polygons().faces.size(), -1);
  std::vector<int> gain(mesh.Polygons().vertices.size());
  for (int p = 0; p < Size(poles); ++p) {
    for (const int v : poles[p].raised) ++gain[v];
    for (const int f : poles[p].faces) {
      if (owner[f] >= 0 && owner[f] != p) room[p] = room[owner[f]] = false;
      owner[f] = p;
    }
  }
  const auto overflows = [&](int v) {
    return mesh.IsInterior(v) && Size(mesh.Fan(v)) + gain[v] > kMaxPatchValence;
  };
  for (int p = 0; p < Size(poles); ++p) {
    const std::vector<int>& raised = poles[p].raised;
    if (!HasPlainLink(mesh, poles[p]) || std::any_of(raised.begin(), raised.end(), overflows)) {
      room[p] = false;
    }
  }
  return room;
}

PoleHole CutOut(const Mesh& mesh, const Pole& pole, MeshBuilder& builder) {
  const int n = Size(pole.link);
  std::vector<int> ring(n);
  for (int k = 0; k < n; ++k) {
    ring[k] =
        builder.AddVertex(pole.place + kRingFraction * (mesh.Point(pole.link[k]) - pole.place),
                          pole.name + "r" + std::to_string(k + 1));
  }
  for (int k = 0; k < n; ++k) {
    const int next = (k + 1) % n;
    builder.AddPart(pole.faces[k], {pole.link[k], pole.link[next], ring[next], ring[k]});
  }
  return {pole.name, pole.place, ring[0]};
}

/// Cuts out the poles that have room, and marks the pieces of the others. A step may also open a
/// pinched link, so such a pole waits for the first one.
void CutOutPoles(QuadMesh& quads, bool first_round, std::vector<bool>& divide) {
  const std::vector<Pole> poles = FindPoles(quads.named);
  if (poles.empty()) return;
  const Mesh& mesh = quads.named.mesh;
  const std::vector<bool> room = HaveRoom(mesh, poles);
  MeshBuilder builder(quads.named);
  for (int p = 0; p < Size(poles); ++p) {
    if (room[p] && !(first_round && IsPinched(mesh, poles[p]))) {
      quads.holes.push_back(CutOut(mesh, poles[p], builder));
    } else {
      divide[mesh.Pieces()[poles[p].faces[0]]] = true;
    }
  }
  quads.named = builder.Finish();
}

void MarkMixedPieces(const Mesh& mesh, std::vector<bool>& marks) {
  for (int f = 0; f < Size(mesh.Pieces()); ++f) {
    if (mesh.Polygons().faces[f].size() != 4) marks[mesh.Pieces()[f]] = true;
  }
}

/// These get a step even if their rings leave only quads: it halves the margin that the surface
/// leaves at the border, as it does without poles.
std::vector<bool> OpenMixedPieces(const Mesh& mesh) {
  std::vector<bool> mixed(mesh.Pieces().size());
  MarkMixedPieces(mesh, mixed);
  std::vector<bool> marks(mixed.size());
  for (const Mesh::HalfEdge& edge : mesh.HalfEdges()) {
    const int piece = mesh.Pieces()[edge.face];
    if (edge.twin < 0 && mixed[piece]) marks[piece] = true;
  }
  return marks;
}

/// A ring inside a face such as a U would cross the face's own sides.
void SplitWindingFaces(NamedMesh& named) {
  const std::vector<std::vector<int>>& faces = named.mesh.Polygons().faces;
  std::optional<MeshBuilder> builder;
  for (int f = 0; f < Size(faces); ++f) {
    if (Size(faces[f]) <= kMaxPatchValence) continue;
    const std::vector<gp_XYZ> polygon = PointsOf(named.mesh, faces[f]);
    if (KernelCentre(polygon)) continue;
    if (!builder) builder.emplace(named);
    for (std::vector<int>& part : ConvexParts(polygon)) {
      for (int& corner : part) corner = faces[f][corner];
      builder->AddPart(f, std::move(part));
    }
  }
  if (builder) named = builder->Finish();
}

}  // namespace

QuadMesh ToQuads(NamedMesh named) {
  // Faces keep their order throughout, and so pieces keep their numbers.
  std::vector<bool> divide = OpenMixedPieces(named.mesh);
  SplitWindingFaces(named);
  QuadMesh quads{std::move(named), {}};
  for (bool first_round = true;; first_round = false) {
    CutOutPoles(quads, first_round, divide);
    MarkMixedPieces(quads.named.mesh, divide);
    if (std::find(divide.begin(), divide.end(), true) == divide.end()) return quads;
    quads.named = CatmullClarkStep(quads.named, divide);
    divide.assign(divide.size(), false);
  }
}

}  // namespace occ_spatch
