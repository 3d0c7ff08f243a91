#include "occ_spatch/construct/cage.hpp"

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/construct/catmull_clark.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

void CheckValences(const Mesh& mesh) {
  for (int v = 0; v < Size(mesh.Polygons().vertices); ++v) {
    const int valence = Size(mesh.Fan(v));
    if (!mesh.IsInterior(v) || (valence >= 3 && valence <= kMaxValence)) continue;
    throw CageError(mesh.HalfEdges()[mesh.Fan(v).front()].face,
                    Text("the interior vertex ", v + 1, " has valence ", valence,
                         "; it needs 3 to ", kMaxValence));
  }
}

/// Quadratic ribbons from one face's centroid to the next, over the edge between them.
std::vector<Ribbon> RibbonsAround(const Mesh& mesh, int vertex) {
  const std::vector<int>& fan = mesh.Fan(vertex);
  const int n = Size(fan);
  const auto centroid = [&](int i) {
    return mesh.Centroid(mesh.HalfEdges()[fan[Wrap(i, n)]].face);
  };
  const auto midpoint = [&](int i) { return mesh.Midpoint(fan[Wrap(i, n)]); };
  std::vector<Ribbon> ribbons(n);
  for (int i = 0; i < n; ++i) {
    ribbons[i] = {{centroid(i - 1), midpoint(i), centroid(i)},
                  {midpoint(i - 1), mesh.Point(vertex), midpoint(i + 1)}};
  }
  return ribbons;
}

}  // namespace

CagePatches PatchesOfCage(const Cage& cage) {
  for (const gp_Pnt& vertex : cage.vertices) CheckPoint(Weighted(vertex.XYZ()));
  const Mesh given(cage);
  CheckValences(given);
  QuadCage quads = ToQuads(given);
  const Mesh mesh(std::move(quads.cage));

  CagePatches result;
  std::vector<bool> covered(cage.faces.size());
  for (int v = 0; v < Size(quads.names); ++v) {
    if (!mesh.IsInterior(v)) continue;
    const int face = quads.source_faces[mesh.HalfEdges()[mesh.Fan(v).front()].face];
    try {
      result.patches.push_back(FromRibbons(RibbonsAround(mesh, v)));
    } catch (const Error& error) {
      throw CageError(
          face, Text("around ", quads.names[v], ' ', Place(mesh.Point(v)), ", ", error.what()));
    }
    result.patches.back().SetName(quads.names[v]);
    covered[given.Pieces()[face]] = true;
  }
  if (cage.faces.empty()) throw Error("the cage has no faces");
  if (result.patches.empty()) {
    throw CageError(0, "the cage has no interior vertex; do its faces share their vertices?");
  }
  for (int f = 0; f < Size(cage.faces); ++f) {
    if (!covered[given.Pieces()[f]]) result.idle_faces.push_back(f);
    covered[given.Pieces()[f]] = true;
  }
  return result;
}

std::vector<SPatch> FromCage(const Cage& cage) {
  try {
    return PatchesOfCage(cage).patches;
  } catch (const CageError& error) {
    throw Error(error.what());
  }
}

}  // namespace occ_spatch
