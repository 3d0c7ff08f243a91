#include "occ_spatch/fill/holes/outer_rims.hpp"

#include <map>
#include <optional>
#include <set>
#include <utility>

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>

#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/fill/holes/posture.hpp"

namespace occ_spatch {

namespace {

// In degrees. The faces of one styled panel may meet less smoothly than those of a solid model.
constexpr double kPanelKink = 10;
// In radii of a loop.
constexpr double kNearlyFlat = 0.005;

/// Small steps in such a rim have corners that look like a sheet's.
bool IsFlatMouth(const Loop& loop) {
  return NeighboursOf(loop) == NeighbourSide::Steep && PlaneOf(loop, kNearlyFlat * loop.radius);
}

std::vector<bool> CreasedPieces(const SewnModel& model) {
  const std::vector<TopoDS_Face>& faces = model.Faces();
  std::vector<bool> creased(model.PiecesOfFaces().open.size());
  // The tip of a cone is a crease too.
  for (int f = 0; f < Size(faces); ++f) {
    if (BRepAdaptor_Surface(faces[f], /*restricted*/ false).GetType() == GeomAbs_Cone)
      creased[model.PiecesOfFaces().of_face[f]] = true;
  }
  for (const EdgeUses& uses : UsesOfEdges(faces)) {
    const int piece = model.PiecesOfFaces().of_face[uses.faces.front()];
    if (uses.faces.front() == uses.faces.back() || creased[piece]) continue;
    double first = 0;
    double last = 0;
    BRep_Tool::Range(uses.edge, first, last);
    const auto normal = [&](int face) {
      return EdgeOnFace(uses.edge, faces[face]).At((first + last) / 2).Normal();
    };
    creased[piece] = Kink(normal(uses.faces.front()), normal(uses.faces.back())) > kPanelKink;
  }
  return creased;
}

}  // namespace

// A piece with one loop is a sheet if a filling would lie back on it, or if it is a smooth, shallow
// panel. Of several loops, its border is the largest with the neighbours inside it. A dome or a
// tube has none, so there a mouth without corners counts as one, if the piece has a smaller window
// to be filled.
void MarkOuterRims(std::vector<Loop>& loops, const SewnModel& model) {
  std::set<int> solids;
  for (int f = 0; f < Size(model.Faces()); ++f) {
    if (model.IsDeclaredSolid(f)) solids.insert(model.PiecesOfFaces().of_face[f]);
  }
  std::optional<std::vector<bool>> creased;
  const auto is_panel = [&](const Loop& loop) {
    if (NeighboursOf(loop) != NeighbourSide::Inside) return false;
    if (!creased) creased = CreasedPieces(model);
    return !(*creased)[loop.piece];
  };
  std::map<int, int> counts;
  std::set<int> with_islands;
  for (const Loop& loop : loops) {
    counts[loop.piece] += loop.role.island_of == 0 ? 1 : 0;
    with_islands.insert(loop.role.island_of);
  }
  std::set<int> bordered;
  std::map<int, std::vector<LoopRole*>> mouths;
  for (Loop& loop : loops) {
    if (solids.count(loop.piece) > 0 || loop.role.island_of > 0) continue;
    if (counts[loop.piece] == 1) {
      loop.role.outer_rim = is_panel(loop) || (IsSheetBoundary(loop) && !IsFlatMouth(loop));
      continue;
    }
    const NeighbourSide side = NeighboursOf(loop);
    if (side == NeighbourSide::Around) {
      for (LoopRole* mouth : std::exchange(mouths[loop.piece], {})) mouth->outer_rim = true;
    } else if (with_islands.count(loop.role.number) > 0) {
      continue;
    } else if (side == NeighbourSide::Inside || IsSheetBoundary(loop)) {
      loop.role.outer_rim = bordered.insert(loop.piece).second;
    } else if (loop.corners < 3) {
      mouths[loop.piece].push_back(&loop.role);
    }
  }
}

}  // namespace occ_spatch
