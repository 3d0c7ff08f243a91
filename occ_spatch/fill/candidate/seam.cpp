#include "occ_spatch/fill/candidate/seam.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/bisect.hpp"

namespace occ_spatch {
namespace {

// Besides so many vertices of each loop, so many even places are tried.
constexpr int kTriedLevels = 48;
// As a share of the period: how far a seam stays from an island, and from a vertex that it misses.
constexpr double kClearance = 2e-3;

class SeamSearch {
 public:
  SeamSearch(const Problem& problem, const RimMap& map, const std::vector<int>& winding, int axis)
      : problem_(problem), map_(map), winding_(winding), axis_(axis), period_(map.Period(axis)) {}

  std::optional<Seam> Run() const {
    std::optional<Seam> best;
    int fewest = Size(winding_) + 1;
    for (const double level : Levels()) {
      std::vector<int> crossings;
      if (!IsClear(level, crossings)) continue;
      int cuts = 0;
      for (int w = 0; w < Size(winding_); ++w)
        cuts += VertexOn(winding_[w], crossings[w], level) ? 0 : 1;
      if (cuts >= fewest) continue;
      best = Seam{level, {}};
      for (int w = 0; w < Size(winding_); ++w)
        best->places.push_back(PlaceOn(winding_[w], crossings[w], level));
      fewest = cuts;
      if (cuts == 0) break;
    }
    return best;
  }

 private:
  double Level(int loop, int sample) const {
    const Region::Polygon& samples = map_.Samples(loop);
    return (sample < Size(samples) ? samples[sample] : samples.front() + map_.Winding(loop))
        .Coord(axis_);
  }
  double Off(int loop, int sample, double level) const {
    return std::abs(std::remainder(Level(loop, sample) - level, period_));
  }

  std::vector<double> Levels() const {
    std::vector<double> levels;
    for (const int l : winding_) {
      const Loop& loop = problem_.loops[l];
      for (int e = 0; e < Size(loop.edges); e += 1 + Size(loop.edges) / kTriedLevels)
        levels.push_back(Level(l, loop.first_samples[e]));
    }
    for (int k = 0; k < kTriedLevels; ++k)
      levels.push_back(levels.front() + period_ * (k + 0.5) / kTriedLevels);
    return levels;
  }

  /// @param crossings Learns for each winding loop the sample after which it crosses the level.
  bool IsClear(double level, std::vector<int>& crossings) const {
    for (int l = 0; l < Size(problem_.loops); ++l) {
      const bool winds = std::count(winding_.begin(), winding_.end(), l) > 0;
      std::vector<int> found;
      int near = 0;
      for (int k = 0; k < Size(map_.Samples(l)); ++k) {
        const auto turn = [&](int j) { return std::floor((Level(l, j) - level) / period_); };
        if (turn(k) != turn(k + 1)) found.push_back(k);
        const double share = problem_.loops[l].samples[k].share;
        near +=
            Off(l, k, level) < kClearance * period_ && (!winds || share == 0 || share == 1) ? 1 : 0;
      }
      // Rounding may cross to and fro at the vertex that the level is taken from.
      const bool at_vertex = winds && !found.empty() && VertexOn(l, found.front(), level);
      if (at_vertex && found.size() == 3 && VertexOn(l, found[1], level) &&
          VertexOn(l, found[2], level))
        found.resize(1);
      if (Size(found) != (winds ? 1 : 0) || near > (at_vertex ? 2 : 0)) return false;
      if (winds) crossings.push_back(found.front());
    }
    return true;
  }

  /// The edge that starts at an end of a step, if the seam passes there within the gap.
  std::optional<int> VertexOn(int l, int step, double level) const {
    const Loop& loop = problem_.loops[l];
    for (const int k : {step, Wrap(step + 1, Size(loop.samples))}) {
      const LoopSample& sample = loop.samples[k];
      if (sample.share > 0 && sample.share < 1) continue;
      const Jet jet = JetAt(*map_.Surface(), map_.Samples(l)[k]);
      if (Off(l, k, level) * (axis_ == 1 ? jet.du : jet.dv).Modulus() <= problem_.limits.gap / 2)
        return sample.share == 0 ? sample.edge : Wrap(sample.edge + 1, Size(loop.edges));
    }
    return std::nullopt;
  }

  LoopPlace PlaceOn(int l, int step, double level) const {
    if (const std::optional<int> edge = VertexOn(l, step, level)) return {*edge, 0};
    const Loop& loop = problem_.loops[l];
    const LoopSample& from = loop.samples[step];
    if (from.share == 1) return {Wrap(from.edge + 1, Size(loop.edges)), 0};
    const auto turn = [&](double at) { return std::floor((at - level) / period_); };
    const auto past = [&](double share) {
      return turn(map_.At(l, from.edge, share).Coord(axis_)) != turn(Level(l, step));
    };
    return {from.edge, Bisect(from.share, loop.samples[step + 1].share, past)};
  }

  const Problem& problem_;
  const RimMap& map_;
  const std::vector<int>& winding_;
  int axis_;
  double period_;
};

}  // namespace

std::optional<Seam> FindSeam(const Problem& problem, const RimMap& map,
                             const std::vector<int>& winding, int axis) {
  return SeamSearch(problem, map, winding, axis).Run();
}

}  // namespace occ_spatch
