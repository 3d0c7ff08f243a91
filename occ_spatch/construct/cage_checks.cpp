#include "occ_spatch/construct/cage_checks.hpp"

#include <cmath>
#include <string>
#include <utility>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/mesh_volume.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {

Cage CheckedCage(Cage cage) {
  for (const gp_Pnt& vertex : cage.vertices) CheckPoint(Weighted(vertex.XYZ()));
  if (cage.faces.empty()) throw Error("the cage has no faces");
  for (int f = 0; f < Size(cage.faces); ++f) {
    // Formats that know only quads write a triangle with one corner repeated.
    std::vector<int> corners = WithoutRepeats(cage.faces[f]);
    if (Size(corners) >= 3) cage.faces[f] = std::move(corners);
    CheckFace(cage, f);
  }
  return cage;
}

void CheckValences(const NamedMesh& named) {
  const Mesh& mesh = named.mesh;
  for (int v = 0; v < Size(mesh.Polygons().vertices); ++v) {
    const int valence = Size(mesh.Fan(v));
    if (!mesh.IsInterior(v) || valence <= kMaxValence) continue;
    throw CageError(named.source_faces[mesh.FaceAt(v)],
                    Text("the interior vertex ", v + 1, " has valence ", valence,
                         "; it needs 2 to ", kMaxValence));
  }
}

std::vector<CageNote> CheckVolumes(const NamedMesh& named, bool strict) {
  struct Piece {
    int face = -1;
    bool closed = true;
    bool has_valence_2 = false;
    MeshVolume cones;
  };
  const Mesh& mesh = named.mesh;
  std::vector<Piece> pieces(named.source_faces.size());
  for (int h = 0; h < Size(mesh.HalfEdges()); ++h) {
    const Mesh::HalfEdge& edge = mesh.HalfEdges()[h];
    Piece& piece = pieces[mesh.Pieces()[edge.face]];
    if (piece.face < 0) piece.face = edge.face;
    piece.closed = piece.closed && edge.twin >= 0;
    piece.has_valence_2 = piece.has_valence_2 || Size(mesh.Fan(edge.from)) == 2;
    const gp_XYZ& origin = mesh.Point(mesh.Polygons().faces[piece.face][0]);
    const gp_XYZ& from = mesh.Point(edge.from);
    piece.cones.Add(mesh.Centroid(edge.face) - origin, from - origin,
                    mesh.Point(mesh.To(h)) - from);
  }
  std::vector<CageNote> notes;
  for (const Piece& piece : pieces) {
    const bool has_volume = std::abs(piece.cones.volume) > 1e-14 * piece.cones.magnitude;
    if (piece.face < 0 || !piece.closed || has_volume) continue;
    const int face = named.source_faces[piece.face];
    const std::string fault = Text("the piece with face ", face + 1,
                                   " is closed but holds no volume: its faces lie on each other");
    if (strict || piece.has_valence_2) throw CageError(face, fault);
    notes.push_back({face, fault});
  }
  return notes;
}

}  // namespace occ_spatch
