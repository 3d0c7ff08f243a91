#include "occ_spatch/construct/cage.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/construct/cage_checks.hpp"
#include "occ_spatch/construct/polar_cap.hpp"
#include "occ_spatch/construct/poles.hpp"

namespace occ_spatch {
namespace {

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
    result.faces.push_back(face);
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
  // Welding may have closed a piece that was meant as two sheets.
  result.notes = CheckVolumes(given, /*strict*/ welded);
  const std::vector<Mesh::HalfEdge>& edges = given.mesh.HalfEdges();
  result.open = std::any_of(edges.begin(), edges.end(), [](const auto& h) { return h.twin < 0; });

  const auto [named, holes] = ToQuads(std::move(given));
  const Mesh& mesh = named.mesh;
  std::vector<bool> covered(named.source_faces.size());
  for (int v = 0; v < Size(named.vertex_names); ++v) {
    if (!mesh.IsInterior(v)) continue;
    result.patches.push_back(PatchAt(named, v));
    result.faces.push_back(named.source_faces[mesh.FaceAt(v)]);
    covered[mesh.Pieces()[mesh.FaceAt(v)]] = true;
  }
  for (const PoleHole& hole : holes) {
    AddCap(named, hole, result);
    covered[mesh.Pieces()[mesh.FaceAt(hole.vertex)]] = true;
  }
  NoteIdlePieces(named, std::move(covered), result);
  return result;
}

}  // namespace

CagePatches PatchesOfCage(const Cage& cage) {
  return WithWelding(cage, {}, [](const WeldedCage& welded) {
    CagePatches result = PatchesByIndex(welded.cage, welded.changed);
    if (result.patches.empty()) {
      const CageNote why = welded.notes.empty()
                               ? CageNote{0, "a patch needs one with faces all round it"}
                               : welded.notes[0];
      throw CageError(why.face, "the cage has no interior vertex; " + why.text);
    }
    return result;
  });
}

std::vector<SPatch> FromCage(const Cage& cage) {
  try {
    return PatchesOfCage(cage).patches;
  } catch (const CageError& error) {
    throw Error(error.what());
  }
}

}  // namespace occ_spatch
