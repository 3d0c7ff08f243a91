#include "occ_spatch/fill/surfaces/covers.hpp"

#include <algorithm>
#include <set>

#include "occ_spatch/base/vectors.hpp"

namespace occ_spatch {
namespace {

// These bound the time for a rim that has no answer.
constexpr int kMostCoverSteps = 3000;
constexpr int kMostCovers = 24;

bool IsWeak(const Support& support) { return support.strokes == 1 && !support.has_rim; }

class CoverSearch {
 public:
  CoverSearch(const RimStrokes& rim, const std::deque<Support>& supports, int count)
      : rim_(rim), count_(count), holders_(rim.Edges()), depth_(rim.Edges()) {
    for (const Support& support : supports) {
      widest_ = std::max(widest_, std::count(support.holds.begin(), support.holds.end(), true));
      bool curved = false;
      for (int e = 0; e < rim.Edges(); ++e) {
        if (support.holds[e]) holders_[e].push_back(&support);
        curved = curved || (support.holds[e] && !rim.straight[e]);
      }
      if (curved && !support.is_neighbour && support.carrier.Type() == GeomAbs_Plane)
        lids_.push_back(&support);
    }
    for (std::vector<const Support*>& holders : holders_) {
      std::stable_sort(holders.begin(), holders.end(), [](const Support* a, const Support* b) {
        return std::pair(a->has_rim, a->strokes) > std::pair(b->has_rim, b->strokes);
      });
    }
  }

  std::vector<RimCover> Run() {
    Extend(false);
    for (RimCover& cover : with_lids_) Keep(std::move(cover), covers_);
    return std::move(covers_);
  }

 private:
  void Extend(bool has_weak) {  // NOLINT(misc-no-recursion): as deep as `count`.
    const auto open = std::count(depth_.begin(), depth_.end(), 0);
    const int left = count_ - Size(chosen_);
    if (open == 0 && left <= 1) Offer(left == 1, has_weak);
    if (open == 0 || open > left * widest_ || ++steps_ > kMostCoverSteps) return;
    const auto edge = std::find(depth_.begin(), depth_.end(), 0) - depth_.begin();
    for (const Support* support : holders_[edge]) {
      if (Size(covers_) >= kMostCovers || (has_weak && IsWeak(*support))) return;
      chosen_.push_back(support);
      for (int e = 0; e < rim_.Edges(); ++e) depth_[e] += support->holds[e] ? 1 : 0;
      Extend(has_weak || IsWeak(*support));
      for (int e = 0; e < rim_.Edges(); ++e) depth_[e] -= support->holds[e] ? 1 : 0;
      chosen_.pop_back();
    }
  }

  /// An edge that several supports hold goes to the run before it or to the one after it. Or it
  /// goes to a face that has a rim of its own, or to a lid: where half a bore is lost with the face
  /// that it was drilled in, the cylinder holds the whole loop, and yet one arc is the plane's.
  void Offer(bool needs_lid, bool has_weak) {
    for (const bool forward : {true, false}) {
      const RimCover cover = Shared(forward);
      if (cover.empty()) return;
      for (const Support* support : needs_lid ? lids_ : chosen_) {
        if (needs_lid ? !(has_weak && IsWeak(*support)) : support->has_rim)
          Keep(Overlaid(cover, *support), needs_lid ? with_lids_ : covers_);
      }
      Keep(cover, covers_);
    }
  }

  /// Empty if a chosen support has no edge to itself.
  RimCover Shared(bool forward) const {
    RimCover cover(rim_.Edges());
    for (int e = 0; e < rim_.Edges(); ++e) {
      for (const Support* support : chosen_) {
        if (depth_[e] == 1 && support->holds[e]) cover[e] = support;
      }
    }
    const auto needed = [&](const Support* support) {
      return std::find(cover.begin(), cover.end(), support) != cover.end();
    };
    if (!std::all_of(chosen_.begin(), chosen_.end(), needed)) return {};
    for (const bool way : {forward, !forward}) Spread(cover, way);
    return cover;
  }

  void Spread(RimCover& cover, bool forward) const {
    const auto step = [&](int e) { return forward ? rim_.Next(e) : rim_.Previous(e); };
    for (int start = 0; start < rim_.Edges(); ++start) {
      const Support* support = cover[start];
      for (int e = step(start); support != nullptr && cover[e] == nullptr && support->holds[e];
           e = step(e))
        cover[e] = support;
    }
  }

  static RimCover Overlaid(RimCover cover, const Support& support) {
    for (int e = 0; e < Size(cover); ++e) {
      if (support.holds[e]) cover[e] = &support;
    }
    return cover;
  }

  void Keep(RimCover cover, std::vector<RimCover>& list) const {
    const std::set<const Support*> used(cover.begin(), cover.end());
    if (used.count(nullptr) == 0 && Size(used) == count_ && Size(list) <= kMostCovers &&
        std::find(list.begin(), list.end(), cover) == list.end())
      list.push_back(std::move(cover));
  }

  const RimStrokes& rim_;
  int count_;
  std::ptrdiff_t widest_ = 0;
  std::vector<std::vector<const Support*>> holders_;  // Of each edge, the widest first.
  std::vector<const Support*> lids_;                  // The new planes that a curve lies in.
  std::vector<int> depth_;                            // How many chosen ones hold each edge.
  std::vector<const Support*> chosen_;
  std::vector<RimCover> covers_;
  std::vector<RimCover> with_lids_;
  int steps_ = 0;
};

}  // namespace

std::vector<RimCover> CoversOf(const RimStrokes& rim, const std::deque<Support>& supports,
                               int count) {
  return CoverSearch(rim, supports, count).Run();
}

RimCover CoverByNeighbours(const RimStrokes& rim, const std::deque<Support>& supports) {
  RimCover cover;
  for (int e = 0; e < rim.Edges(); ++e) {
    const Jet at = rim.Source(e).At(0.5).neighbour;
    const auto own = std::find_if(supports.begin(), supports.end(), [&](const Support& support) {
      return support.is_neighbour && support.holds[e] &&
             Kink(support.carrier.Foot(at.point).jet.Normal(), at.Normal()) <=
                 rim.problem.limits.kink;
    });
    if (own == supports.end()) return {};
    cover.push_back(&*own);
  }
  return cover;
}

}  // namespace occ_spatch
