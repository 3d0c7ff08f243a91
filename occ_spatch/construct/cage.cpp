#include "occ_spatch/construct/cage.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/mesh_volume.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/construct/polar_cap.hpp"
#include "occ_spatch/construct/poles.hpp"
#include "occ_spatch/construct/weld.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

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

/// A closed piece with no volume gets a note. It is an error if welding may have closed it, or if
/// it has a vertex of valence 2, where its two sides leave no tangent plane.
void CheckVolumes(const NamedMesh& named, bool welded, CagePatches& result) {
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
  for (const Piece& piece : pieces) {
    const bool has_volume = std::abs(piece.cones.volume) > 1e-14 * piece.cones.magnitude;
    if (piece.face < 0 || !piece.closed || has_volume) continue;
    const int face = named.source_faces[piece.face];
    const std::string fault = Text("the piece with face ", face + 1,
                                   " is closed but holds no volume: its faces lie on each other");
    if (welded || piece.has_valence_2) throw CageError(face, fault);
    result.notes.push_back({face, fault});
  }
}

/// The quadratic ribbon over an interior half-edge, from the centroid of the face on its right to
/// that of the face on its left. It looks towards the half-edge's start.
Ribbon RibbonOver(const Mesh& mesh, int h) {
  const Mesh::HalfEdge& left = mesh.HalfEdges()[h];
  const Mesh::HalfEdge& right = mesh.HalfEdges()[left.twin];
  return {{mesh.Centroid(right.face), mesh.Midpoint(h), mesh.Centroid(left.face)},
          {mesh.Midpoint(right.next), mesh.Point(left.from), mesh.Midpoint(left.previous)}};
}

/// Runs work on a part of the mesh, and blames bad input on a face of the cage.
template <class Work>
auto Around(const std::string& name, const gp_XYZ& place, int face, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    if (error.Code() == ErrorCode::Internal) throw;
    throw CageError(face, Text("around ", name, ' ', Place(place), ", ", error.what()));
  }
}

SPatch PatchAt(const NamedMesh& named, int v) {
  const Mesh& mesh = named.mesh;
  std::vector<Ribbon> ribbons;
  for (const int h : mesh.Fan(v)) ribbons.push_back(RibbonOver(mesh, h));
  SPatch patch = Around(named.vertex_names[v], mesh.Point(v), named.source_faces[mesh.FaceAt(v)],
                        [&] { return FromRibbons(ribbons); });
  patch.SetName(named.vertex_names[v]);
  return patch;
}

/// One triangle for each vertex of the hole's border.
void AddCap(const NamedMesh& named, const PoleHole& hole, CagePatches& result) {
  const Mesh& mesh = named.mesh;
  std::vector<int> border;
  std::vector<Ribbon> ring;
  for (int v = hole.vertex; border.empty() || v != hole.vertex;) {
    const int outwards = mesh.Fan(v).back();
    border.push_back(v);
    ring.push_back(RibbonOver(mesh, outwards));
    v = mesh.HalfEdges()[mesh.HalfEdges()[outwards].previous].from;
  }
  const int face = named.source_faces[mesh.FaceAt(hole.vertex)];
  PolarCap cap = Around(hole.name, hole.place, face, [&] { return CloseRing(ring); });
  for (int i = 0; i < Size(border); ++i) {
    cap.triangles[i].SetName(named.vertex_names[border[i]]);
    result.patches.push_back(std::move(cap.triangles[i]));
  }
  if (cap.may_fold) {
    result.notes.push_back({face, Text("the surface may fold around ", hole.name, ' ',
                                       Place(hole.place), ": the cage doubles back there")});
  }
}

/// `covered` marks the pieces that gave a patch.
void NoteIdlePieces(const NamedMesh& named, std::vector<bool> covered, CagePatches& result) {
  std::vector<int> idle;
  for (int f = 0; f < Size(named.source_faces); ++f) {
    if (!covered[named.mesh.Pieces()[f]]) idle.push_back(named.source_faces[f]);
    covered[named.mesh.Pieces()[f]] = true;
  }
  if (idle.empty()) return;
  result.notes.push_back(
      {idle.front(), "no patch comes from " + Counted(Size(idle), "piece") +
                         " without an interior vertex, starting with this face"});
}

/// Of the cage as it is numbered. The result may have no patch.
CagePatches PatchesByIndex(const Cage& cage, bool welded) {
  NamedMesh given = NameMesh(cage);
  CheckValences(given);
  CagePatches result;
  CheckVolumes(given, welded, result);
  const std::vector<Mesh::HalfEdge>& edges = given.mesh.HalfEdges();
  result.open = std::any_of(edges.begin(), edges.end(), [](const auto& h) { return h.twin < 0; });

  const auto [named, holes] = ToQuads(std::move(given));
  const Mesh& mesh = named.mesh;
  std::vector<bool> covered(named.source_faces.size());
  for (int v = 0; v < Size(named.vertex_names); ++v) {
    if (!mesh.IsInterior(v)) continue;
    result.patches.push_back(PatchAt(named, v));
    covered[mesh.Pieces()[mesh.FaceAt(v)]] = true;
  }
  for (const PoleHole& hole : holes) {
    AddCap(named, hole, result);
    covered[mesh.Pieces()[mesh.FaceAt(hole.vertex)]] = true;
  }
  NoteIdlePieces(named, std::move(covered), result);
  return result;
}

/// A cage that is sound by its indices is not refused for what welding makes of it.
CagePatches UnweldedPatches(const Cage& cage, const CageError& welded_fault) {
  CagePatches result;
  try {
    result = PatchesByIndex(cage, false);
  } catch (const CageError&) {
    throw CageError(welded_fault);
  }
  if (result.patches.empty()) throw CageError(welded_fault);
  result.notes.push_back(
      {welded_fault.Face(),
       Text("copies of vertices are not welded, because then ", welded_fault.what())});
  return result;
}

}  // namespace

CagePatches PatchesOfCage(Cage cage) {
  for (const gp_Pnt& vertex : cage.vertices) CheckPoint(Weighted(vertex.XYZ()));
  if (cage.faces.empty()) throw Error("the cage has no faces");
  for (int f = 0; f < Size(cage.faces); ++f) {
    // Formats that know only quads write a triangle with one corner repeated.
    std::vector<int> corners = WithoutRepeats(cage.faces[f]);
    if (Size(corners) >= 3) cage.faces[f] = std::move(corners);
    CheckFace(cage, f);
  }
  const WeldedCage welded = Weld(cage);
  const bool changed = welded.cage.faces != cage.faces;
  try {
    CagePatches result = PatchesByIndex(welded.cage, changed);
    if (result.patches.empty()) {
      const CageNote why = welded.notes.empty()
                               ? CageNote{0, "a patch needs one with faces all round it"}
                               : welded.notes[0];
      throw CageError(why.face, "the cage has no interior vertex; " + why.text);
    }
    result.notes.insert(result.notes.end(), welded.notes.begin(), welded.notes.end());
    return result;
  } catch (const CageError& error) {
    if (!changed) throw;
    return UnweldedPatches(cage, error);
  }
}

std::vector<SPatch> FromCage(const Cage& cage) {
  try {
    return PatchesOfCage(cage).patches;
  } catch (const CageError& error) {
    throw Error(error.what());
  }
}

}  // namespace occ_spatch
