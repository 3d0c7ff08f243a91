#include "occ_spatch/fill/find_holes.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <ElSLib.hxx>

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/describe_continuity.hpp"
#include "occ_spatch/fill/describe_samples.hpp"
#include "occ_spatch/fill/fit_draft.hpp"
#include "occ_spatch/fill/loop_posture.hpp"

namespace occ_spatch {
namespace {

// How far an island may be from a draft across a curved loop, in radii of that loop.
constexpr double kIslandHeight = 0.15;

Region::Polygon OnPlane(const gp_Pln& plane, const Loop& loop) {
  Region::Polygon polygon;
  for (const LoopSample& sample : loop.samples) {
    gp_XY& uv = polygon.emplace_back();
    ElSLib::Parameters(plane, sample.at.point, uv.ChangeCoord(1), uv.ChangeCoord(2));
  }
  return polygon;
}

/// Most of it, since an island may touch the rim.
bool LiesIn(const Region& region, const Region::Polygon& polygon) {
  const int stride = 1 + Size(polygon) / 16;
  int outside = 0;
  for (int k = stride / 2; k < Size(polygon) && outside < 3; k += stride)
    outside += region.Contains(polygon[k]) ? 0 : 1;
  return outside < 3 && outside * stride * 3 < Size(polygon);
}

/// The face that is missing from a loop, as far as is needed to find its islands. Like the loops'
/// numbers, this does not follow the options of a fill.
class MissingFace {
 public:
  explicit MissingFace(const Loop& outer)
      : outline_{{outer}, {}}, plane_(PlaneOf(outer, defaults_.tolerance)) {
    if (plane_) flat_.emplace(std::vector<Region::Polygon>{OnPlane(*plane_, outer)});
  }

  /// Whether the loop lies on this face, and not in an island found before.
  /// @param same_way Learns whether it runs like the outer loop, and so the wrong way.
  bool Takes(const Loop& loop, bool& same_way) {
    const bool coplanar = plane_ && DistanceFrom(*plane_, loop) <= 2 * defaults_.tolerance;
    if (!coplanar && (NeighboursOf(loop) == NeighbourSide::Around || !HasDraft())) return false;
    const Region::Polygon polygon = coplanar ? OnPlane(*plane_, loop) : OnDraft(loop);
    if (polygon.empty() || !LiesIn(coplanar ? *flat_ : draft_->Domain(), polygon)) return false;
    std::vector<Region>& islands = islands_[coplanar ? 0 : 1];
    const auto holds = [&](const Region& island) {
      return island.IsInBox(polygon[polygon.size() / 3]) && LiesIn(island, polygon);
    };
    if (std::any_of(islands.begin(), islands.end(), holds)) return false;
    same_way = SignedArea(polygon) > 0;
    if (same_way && loop.piece >= 0 && loop.piece == outline_.loops[0].piece) return false;
    islands.emplace_back(std::vector<Region::Polygon>{polygon});
    return true;
  }

 private:
  /// Makes one on first use, unless the face is flat.
  bool HasDraft() {
    if (std::exchange(drafted_, true)) return draft_.has_value();
    ChooseContinuity(outline_, defaults_);
    const SampledRim samples = RimSampler(outline_, defaults_).Samples();
    const auto level = [&](const RimSample& s) {
      return Kink(s.normal, plane_->Axis().Direction().XYZ()) < 1;
    };
    if (plane_ && std::all_of(samples.loops[0].begin(), samples.loops[0].end(), level))
      return false;
    for (const Flattening flattening : FlatteningsFor(samples)) {
      SampledRim rim = samples;
      if (!Flatten(rim, flattening)) continue;
      draft_ = DraftAcross(rim.loops[0]);
      break;
    }
    return draft_.has_value();
  }

  Region::Polygon OnDraft(const Loop& loop) const {
    const double radius = outline_.loops[0].radius;
    Region::Polygon polygon;
    for (const LoopSample& sample : loop.samples) {
      const auto foot = draft_->Project(sample.at.point, 1e-4 * radius);
      if (!foot || (foot->jet.point - sample.at.point).Modulus() > kIslandHeight * radius)
        return {};
      polygon.push_back(foot->uv);
    }
    return polygon;
  }

  FillOptions defaults_;
  Outline outline_;
  std::optional<gp_Pln> plane_;
  std::optional<Region> flat_;
  bool drafted_ = false;
  std::optional<FaceSampler> draft_;
  std::array<std::vector<Region>, 2> islands_;  // On the plane, and on the draft.
};

void FindIslands(std::vector<Loop>& loops) {
  std::vector<Bnd_Box> centres(loops.size());
  for (int l = 0; l < Size(loops); ++l) centres[l].Add(gp_Pnt(loops[l].centre));
  const BoxTree tree(centres);
  for (int o = 0; o < Size(loops); ++o) {
    Loop& outer = loops[o];
    if (outer.hole.island_of > 0) continue;
    Bnd_Box reach = centres[o];
    reach.Enlarge(outer.radius);
    std::optional<MissingFace> face;
    for (const int l : tree.Meeting(reach)) {
      if (l <= o || loops[l].hole.island_of > 0 || loops[l].radius > outer.radius) continue;
      if (!face && WouldLieBack(outer)) break;
      if (!face) face.emplace(outer);
      bool same_way = false;
      if (!face->Takes(loops[l], same_way)) continue;
      if (same_way) loops[l] = loops[l].Reversed();
      loops[l].hole.island_of = outer.hole.number;
      outer.islands.push_back(loops[l].hole.number);
    }
  }
}

/// A piece with one loop is a sheet only if a filling would lie back on it. Of several, its border
/// is the largest with the neighbours inside it. A dome or a tube has none, so there a mouth
/// without corners counts as one, if the piece has a smaller window to be filled.
void MarkOuterRims(std::vector<Loop>& largest_first) {
  std::map<int, int> counts;
  for (const Loop& loop : largest_first) counts[loop.piece] += loop.hole.island_of == 0 ? 1 : 0;
  std::set<int> bordered;
  std::map<int, std::vector<Hole*>> mouths;
  for (Loop& loop : largest_first) {
    if (loop.piece < 0 || loop.hole.island_of > 0) continue;
    if (counts[loop.piece] == 1) {
      loop.hole.outer_rim = WouldLieBack(loop);
      continue;
    }
    const NeighbourSide side = NeighboursOf(loop);
    if (side == NeighbourSide::Around) {
      for (Hole* mouth : std::exchange(mouths[loop.piece], {})) mouth->outer_rim = true;
    } else if (!loop.islands.empty()) {
      continue;
    } else if (side == NeighbourSide::Inside || WouldLieBack(loop)) {
      loop.hole.outer_rim = bordered.insert(loop.piece).second;
    } else if (loop.hole.sides < 3) {
      mouths[loop.piece].push_back(&loop.hole);
    }
  }
}

}  // namespace

void GroupLoops(std::vector<Loop>& loops, int first_number) {
  for (int l = 0; l < Size(loops); ++l) loops[l].hole.number = first_number + l;
  FindIslands(loops);
  MarkOuterRims(loops);
}

Outline OutlineOf(const std::vector<Loop>& loops, int outer) {
  Outline outline{{loops[outer]}, {}};
  for (const int number : loops[outer].islands) outline.loops.push_back(loops[number - 1]);
  return outline;
}

double DistanceFromHole(const Loop& loop, const gp_XYZ& point) {
  double distance = HUGE_VAL;
  for (const LoopSample& sample : loop.samples)
    distance = std::min(distance, (sample.at.point - point).Modulus());
  const std::optional<gp_Pln> mean = PlaneOf(loop, HUGE_VAL);
  if (!mean) return distance;
  gp_XY uv;
  ElSLib::Parameters(*mean, point, uv.ChangeCoord(1), uv.ChangeCoord(2));
  const bool over = Region({OnPlane(*mean, loop)}).Contains(uv);
  return over ? std::min(distance, mean->Distance(gp_Pnt(point))) : distance;
}

}  // namespace occ_spatch
