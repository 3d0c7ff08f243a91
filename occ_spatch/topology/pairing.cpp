#include "occ_spatch/topology/pairing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <map>
#include <set>
#include <tuple>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"

namespace occ_spatch {
namespace {

// A lip is a rival of another's nearest partner unless it is this many times further away.
constexpr double kRivalRatio = 4;
// Faces that leave an edge within this angle of each other may lie on each other.
constexpr double kFoldedAngle = Radians(2);

/// Lips that all run along one line, and the matches between them, the narrowest first.
struct LipBundle {
  std::vector<int> lips;
  std::vector<LipMatch> matches;
};

/// The bundles that have a match within the step, those of the fewest lips first.
std::vector<LipBundle> RipeBundles(const std::vector<LipMatch>& matches, int lips,
                                   const SewingStep& step) {
  std::vector<double> nearest(lips, HUGE_VAL);
  std::vector<LipMatch> rivals;
  DisjointSets sets(lips);
  for (const LipMatch& match : matches) {
    for (const int lip : {match.a, match.b}) nearest[lip] = std::min(nearest[lip], match.gap);
    if (match.gap >
        std::max(step.exact, kRivalRatio * std::min(nearest[match.a], nearest[match.b])))
      continue;
    rivals.push_back(match);
    sets.Unite(match.a, match.b);
  }
  std::vector<int> bundle_of(lips, -1);
  std::vector<LipBundle> bundles;
  for (const LipMatch& match : rivals) {
    int& index = bundle_of[sets.Find(match.a)];
    if (index < 0 && match.gap > step.width) continue;
    if (index < 0) index = Size(bundles);
    bundles.resize(std::max(Size(bundles), index + 1));
    bundles[index].matches.push_back(match);
  }
  for (int lip = 0; lip < lips; ++lip) {
    if (const int index = bundle_of[sets.Find(lip)]; index >= 0) bundles[index].lips.push_back(lip);
  }
  std::stable_sort(bundles.begin(), bundles.end(), [](const LipBundle& a, const LipBundle& b) {
    return a.lips.size() < b.lips.size();
  });
  return bundles;
}

class Pairing {
 public:
  Pairing(SewingPlan& plan, const SewingStep& step, Overlaps& overlaps)
      : plan_(plan), step_(step), overlaps_(overlaps) {}

  int Run() {
    const std::vector<LipMatch> matches = MatchLips(plan_, step_, kRivalRatio * step_.width);
    matched_.resize(plan_.Lips().size());
    for (const LipMatch& match : matches) matched_[match.a] = matched_[match.b] = true;
    int crowded = 0;
    for (const LipBundle& bundle : RipeBundles(matches, Size(matched_), step_)) {
      std::set<int> narrow;
      for (const LipMatch& match : bundle.matches) {
        if (BoundNarrowFace(plan_, match)) narrow.insert({match.a, match.b});
      }
      if (bundle.lips.size() == 2 || !narrow.empty()) {
        PairByGap(bundle, narrow);
      } else {
        PairWithinPieces(bundle);
        PairByAngle(bundle);
        crowded += Size(bundle.lips) > Size(FreeLipsOf(bundle)) ? 1 : 0;
      }
    }
    return crowded;
  }

 private:
  /// What tells a body's part from a sheet that merely touches it.
  struct Standing {
    bool can_close = true;  ///< Each of its free lips has a match.
    double size = 0;
  };

  bool LieOnEachOther(const LipMatch& match) {
    const int a = plan_.FaceOf(match.a);
    const int b = plan_.FaceOf(match.b);
    if (a == b) return false;
    const gp_XYZ middle = plan_.PointOf(match.a, 0.5);
    const double cosine =
        FinOf(plan_, match.a, middle).inward * FinOf(plan_, match.b, middle).inward;
    const double reach = 2 * match.gap + step_.exact;
    return cosine > std::cos(kFoldedAngle) &&
           (overlaps_.LiesOn(a, b, reach) || overlaps_.LiesOn(b, a, reach));
  }

  void TryJoin(const LipMatch& match) {
    if (plan_.CanJoin(match) && !BoundNarrowFace(plan_, match) && !LieOnEachOther(match))
      plan_.Join(match);
  }

  std::vector<int> FreeLipsOf(const LipBundle& bundle) const {
    std::vector<int> free;
    std::copy_if(bundle.lips.begin(), bundle.lips.end(), std::back_inserter(free),
                 [&](int lip) { return plan_.Lips()[lip].IsFree(); });
    return free;
  }

  /// A narrow face takes its neighbours, before they can be joined across it.
  void PairByGap(const LipBundle& bundle, const std::set<int>& narrow) {
    for (const LipMatch& match : bundle.matches) {
      const bool bridges = !narrow.empty() && narrow.count(match.a) + narrow.count(match.b) == 0;
      if (match.gap <= step_.width && !bridges) TryJoin(match);
    }
  }

  /// Two lips of a piece that has no third here close that piece.
  void PairWithinPieces(const LipBundle& bundle) {
    const auto piece = [&](int lip) { return plan_.Piece(plan_.FaceOf(lip)); };
    std::map<int, int> counts;
    for (const int lip : bundle.lips) ++counts[piece(lip)];
    for (const LipMatch& match : bundle.matches) {
      if (piece(match.a) == piece(match.b) && counts[piece(match.a)] == 2) TryJoin(match);
    }
  }

  /// Of the piece that the lip had when this was first asked.
  const Standing& StandingOf(int lip) {
    if (standings_.empty()) {
      standings_.resize(plan_.Faces().size());
      for (int f = 0; f < Size(standings_); ++f) {
        pieces_.push_back(plan_.Piece(f));
        standings_[pieces_[f]].size += BoundsOf(plan_.Faces()[f]).SquareExtent();
      }
      for (const int free : plan_.FreeLips()) {
        if (!matched_[free]) standings_[pieces_[plan_.FaceOf(free)]].can_close = false;
      }
    }
    return standings_[pieces_[plan_.FaceOf(lip)]];
  }

  /// In the order of their angles. Of two that lie on each other, the lower face counts as being
  /// behind the other, which holds at all the edges that they share.
  std::vector<Fin> FinsAround(const std::vector<int>& lips) const {
    const gp_XYZ middle = plan_.PointOf(lips.front(), 0.5);
    std::vector<Fin> fins;
    fins.reserve(lips.size());
    for (const int lip : lips) fins.push_back(FinOf(plan_, lip, middle));
    std::stable_sort(fins.begin(), fins.end(), [&](const Fin& a, const Fin& b) {
      return plan_.FaceOf(a.lip) < plan_.FaceOf(b.lip);
    });
    const gp_XYZ axis = fins.front().inward ^ fins.front().normal;
    for (auto fin = fins.begin(); fin != fins.end(); ++fin) {
      const auto twin = std::find_if(fins.begin(), fin, [&](const Fin& other) {
        return other.inward * fin->inward > std::cos(kFoldedAngle);
      });
      if (twin == fin) {
        fin->angle = AngleAbout(fins.front().inward, fin->inward, axis);
      } else {
        const double nudge = 1e-6 * static_cast<double>(fin - twin);
        fin->angle = twin->angle + std::copysign(nudge, (twin->inward ^ twin->normal) * axis);
      }
    }
    std::sort(fins.begin(), fins.end(),
              [](const Fin& a, const Fin& b) { return a.angle < b.angle; });
    return fins;
  }

  static double WedgeAfter(const std::vector<Fin>& fins, int k) {
    const double turn = fins[Wrap(k + 1, Size(fins))].angle - fins[Wrap(k, Size(fins))].angle;
    return turn < 0 ? turn + 2 * kPi : turn;
  }

  /// Material and air alternate about an edge, and no wedge of material is flat.
  void PairByAngle(const LipBundle& bundle) {
    std::vector<int> lips = FreeLipsOf(bundle);
    const auto stays_open = [&](int lip) { return !StandingOf(lip).can_close; };
    if (lips.size() > 2 && Size(lips) - std::count_if(lips.begin(), lips.end(), stays_open) >= 2)
      lips.erase(std::remove_if(lips.begin(), lips.end(), stays_open), lips.end());
    if (lips.size() < 2) return;
    std::vector<Fin> fins = FinsAround(lips);
    if (fins.size() % 2 == 1) {
      // The odd one is a duplicate if there is one, and else of the smallest piece.
      const auto rank = [&](int k) {
        const bool doubled = std::min(WedgeAfter(fins, k - 1), WedgeAfter(fins, k)) < kFoldedAngle;
        return std::tuple(!doubled, StandingOf(fins[k].lip).size, -plan_.FaceOf(fins[k].lip));
      };
      int odd = 0;
      for (int k = 1; k < Size(fins); ++k) odd = rank(k) < rank(odd) ? k : odd;
      fins.erase(fins.begin() + odd);
    }
    std::array<double, 2> thinnest{HUGE_VAL, HUGE_VAL};
    for (int k = 0; k < Size(fins); ++k)
      thinnest[k % 2] = std::min(thinnest[k % 2], WedgeAfter(fins, k));
    for (int k = thinnest[0] >= thinnest[1] ? 0 : 1; k < Size(fins); k += 2) {
      const auto [a, b] = std::minmax(fins[k].lip, fins[Wrap(k + 1, Size(fins))].lip);
      for (const LipMatch& match : bundle.matches) {
        if (match.a == a && match.b == b) TryJoin(match);
      }
    }
  }

  SewingPlan& plan_;
  const SewingStep& step_;
  Overlaps& overlaps_;
  std::vector<bool> matched_;
  std::vector<int> pieces_;
  std::vector<Standing> standings_;
};

}  // namespace

int PairLips(SewingPlan& plan, const SewingStep& step, Overlaps& overlaps) {
  return Pairing(plan, step, overlaps).Run();
}

}  // namespace occ_spatch
