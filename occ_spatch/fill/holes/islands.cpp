#include "occ_spatch/fill/holes/islands.hpp"

#include <algorithm>
#include <utility>

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/fill/holes/coarse_fit.hpp"
#include "occ_spatch/fill/holes/continuity.hpp"
#include "occ_spatch/fill/holes/posture.hpp"
#include "occ_spatch/fill/holes/rim_samples.hpp"

namespace occ_spatch {
namespace {

// In radii of a curved loop: how far an island may be from a coarse fit across it, and how closely
// it is projected on that.
constexpr double kIslandHeight = 0.15;
constexpr double kIslandTestAccuracy = 1e-4;
// In degrees. A flat loop whose tangent sides rise by less than this has a flat face.
constexpr double kLevel = 1;
// An island may touch the rim, so of about this many of its points, a few may be outside.
constexpr int kProbes = 16;
constexpr int kProbesOutside = 3;

bool LiesIn(const Region& region, const Region::Polygon& polygon) {
  const int stride = 1 + Size(polygon) / kProbes;
  int outside = 0;
  for (int k = stride / 2; k < Size(polygon) && outside < kProbesOutside; k += stride)
    outside += region.Contains(polygon[k]) ? 0 : 1;
  return outside < kProbesOutside && outside * stride * kProbesOutside < Size(polygon);
}

/// The face that is missing from a loop, as far as is needed to find its islands.
class MissingFace {
 public:
  MissingFace(const Loop& outer, double tolerance)
      : outer_(outer), tolerance_(tolerance), plane_(PlaneOf(outer, tolerance)) {
    if (plane_) flat_.emplace(std::vector<Region::Polygon>{OnPlane(*plane_, outer)});
  }

  /// Whether the loop lies on this face, and not in an island found before.
  /// @param same_way Learns whether it runs like the outer loop, and so the wrong way.
  bool Takes(const Loop& loop, bool& same_way) {
    const bool coplanar = plane_ && DistanceFrom(*plane_, loop) <= 2 * tolerance_;
    if (!coplanar && (NeighboursOf(loop) == NeighbourSide::Around || !IsCurved())) return false;
    const Region::Polygon polygon = coplanar ? OnPlane(*plane_, loop) : OnCoarseFit(loop);
    if (polygon.empty() || !LiesIn(coplanar ? *flat_ : coarse_->Domain(), polygon)) return false;
    std::vector<Region>& islands = islands_[coplanar ? 0 : 1];
    const auto holds = [&](const Region& island) {
      return island.IsInBox(polygon[polygon.size() / 3]) && LiesIn(island, polygon);
    };
    if (std::any_of(islands.begin(), islands.end(), holds)) return false;
    same_way = SignedArea(polygon) > 0;
    if (same_way && loop.piece >= 0 && loop.piece == outer_.piece) return false;
    islands.emplace_back(std::vector<Region::Polygon>{polygon});
    return true;
  }

 private:
  /// Makes the coarse fit on first use. The continuity that the user asks for has no say, since it
  /// is set by the numbers of the sides and must not change what the loops are.
  bool IsCurved() {
    if (std::exchange(fitted_, true)) return coarse_.has_value();
    FillOptions options;
    options.tolerance = tolerance_;
    const SampledRim samples = RimSampler(Pose({outer_}, options)).Samples();
    const auto level = [&](const RimSample& s) {
      return Kink(s.normal, plane_->Axis().Direction().XYZ()) < kLevel;
    };
    if (plane_ && std::all_of(samples.loops[0].begin(), samples.loops[0].end(), level))
      return false;
    for (const Flattening flattening : FlatteningsFor(samples)) {
      SampledRim rim = samples;
      if (!Flatten(rim, flattening)) continue;
      coarse_ = CoarseFit(rim.loops[0]);
      break;
    }
    return coarse_.has_value();
  }

  Region::Polygon OnCoarseFit(const Loop& loop) const {
    Region::Polygon polygon;
    for (const LoopSample& sample : loop.samples) {
      const auto foot = coarse_->Project(sample.at.point, kIslandTestAccuracy * outer_.radius);
      if (!foot || (foot->jet.point - sample.at.point).Modulus() > kIslandHeight * outer_.radius)
        return {};
      polygon.push_back(foot->uv);
    }
    return polygon;
  }

  const Loop& outer_;
  double tolerance_;
  std::optional<gp_Pln> plane_;
  std::optional<Region> flat_;
  bool fitted_ = false;
  std::optional<FaceSampler> coarse_;
  std::array<std::vector<Region>, 2> islands_;  // On the plane, and on the coarse fit.
};

}  // namespace

void MarkIslands(std::vector<Loop>& loops, double tolerance) {
  std::vector<Bnd_Box> centres(loops.size());
  for (int l = 0; l < Size(loops); ++l) centres[l].Add(gp_Pnt(loops[l].centre));
  const BoxTree tree(centres);
  for (int o = 0; o < Size(loops); ++o) {
    const Loop& outer = loops[o];
    if (outer.role.island_of > 0) continue;
    Bnd_Box reach = centres[o];
    reach.Enlarge(outer.radius);
    std::optional<MissingFace> face;
    for (const int l : tree.Meeting(reach)) {
      if (l <= o || loops[l].role.island_of > 0 || loops[l].radius > outer.radius) continue;
      if (!face && IsSheetBoundary(outer)) break;
      if (!face) face.emplace(outer, tolerance);
      bool same_way = false;
      if (!face->Takes(loops[l], same_way)) continue;
      if (same_way) loops[l] = loops[l].Reversed();
      loops[l].role.island_of = outer.role.number;
    }
  }
}

}  // namespace occ_spatch
