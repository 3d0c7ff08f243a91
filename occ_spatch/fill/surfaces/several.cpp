// A rim can be cut into runs on exact surfaces in many ways, and most are chance: any two lines
// that meet lie in a plane. So a closing counts only if something confirms it. Of those with the
// fewest faces, the one that takes the fewest numbers to describe is chosen.

#include <algorithm>
#include <cmath>
#include <numeric>

#include <Standard_Failure.hxx>
#include <TopExp.hxx>

#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/network/network.hpp"
#include "occ_spatch/fill/surfaces/covers.hpp"
#include "occ_spatch/fill/surfaces/exact_trial.hpp"
#include "occ_spatch/fill/surfaces/kinds.hpp"
#include "occ_spatch/fill/surfaces/run_faces.hpp"

namespace occ_spatch {
namespace {

// In radii of the rim: how far from its centre the faces may meet.
constexpr double kClosingReach = 2;
// These bound the time for a rim that has no answer; see FindNetwork for the steps.
constexpr int kMostSupports = 8;
constexpr int kMostWallSupports = 48;
constexpr int kBudget = 3000;
constexpr int kBudgetForCover = 300;
constexpr int kMostTrials = 24;
constexpr int kMostTrialsForCover = 3;
// The numbers that fix a surface, in the order of PrimitiveKind, and those that a tangent or a
// square joint saves.
constexpr std::array<int, 5> kNumbersOfKind{3, 5, 6, 4, 7};
constexpr int kSavedByTangent = 3;
constexpr int kSavedBySquare = 1;

struct Closing {
  /// Its faces, and one more if it is in doubt.
  int Rank() const { return Size(filling.candidate.faces) + (confirmed ? 0 : 1); }

  Filling filling;
  int cost = 0;
  bool confirmed = true;  ///< Each face is.
};

/// Two covers may lead to the same faces.
bool LiesOn(const Filling& a, const Filling& b, double gap) {
  for (const FaceSampler& face : a.measures.samplers) {
    for (const FaceSampler::Line& line : face.Hatching()) {
      const gp_XYZ point = line.points[line.points.size() / 2].jet.point;
      const auto holds = [&](const FaceSampler& other) {
        const auto foot = other.Project(point, gap / 4);
        return foot && (foot->jet.point - point).Modulus() <= gap;
      };
      if (std::none_of(b.measures.samplers.begin(), b.measures.samplers.end(), holds)) return false;
    }
  }
  return true;
}

/// Neither lies over the other, so no few faces join them.
bool AreSideBySide(const Loop& a, const Loop& b) {
  const auto beside = [&](const Loop& loop) {
    return Normalized(loop.area).CrossMagnitude(b.centre - a.centre) > std::max(a.radius, b.radius);
  };
  return beside(a) && beside(b);
}

class ClosingSearch {
 public:
  /// @param ring Whether each face is to have an edge on both rims of a wall.
  ClosingSearch(const Problem& problem, const Judge& judge, Plans& plans, bool ring)
      : problem_(problem), judge_(judge), plans_(plans), rim_(problem), ring_(ring) {
    for (int e = 0; e < rim_.Edges(); ++e) {
      const Goal& goal = problem.GoalAt(rim_.ids[e].first, rim_.ids[e].second);
      all_tangent_ = all_tangent_ && goal.IsTangent();
      asked_tangent_ = asked_tangent_ || (goal.IsTangent() && !goal.automatic);
    }
  }

  std::optional<Filling> Run() {
    const std::deque<Support> supports =
        ring_ ? SupportsAcross(rim_) : SupportsOf(rim_, /*round*/ true);
    const int most =
        ring_ ? std::min(Size(supports), kMostWallSupports) : kMostSupports + problem_.Rims() - 1;
    const RimCover own = CoverByNeighbours(rim_, supports);
    if (!own.empty()) Try(own);
    for (int count = 2; count <= most && !IsSettledBelow(count); ++count) {
      for (const RimCover& cover : CoversOf(rim_, supports, count)) {
        if (cover != own) Try(cover);
      }
    }
    if (closings_.empty()) return std::nullopt;
    std::stable_sort(closings_.begin(), closings_.end(), [](const Closing& a, const Closing& b) {
      return std::pair(a.Rank(), a.cost) < std::pair(b.Rank(), b.cost);
    });
    Closing& best = closings_.front();
    const auto rivals = [&](const Closing& other) {
      return other.cost <= best.cost + 1 &&
             !LiesOn(other.filling, best.filling, problem_.limits.gap);
    };
    if (!best.confirmed || std::any_of(closings_.begin() + 1, closings_.end(), rivals)) {
      best.filling.candidate.guess =
          "its rim does not settle these faces, and others may fit as well; --surface fitted gives "
          "one face";
    }
    return std::move(best.filling);
  }

 private:
  bool IsSettledBelow(int count) const {
    return std::any_of(closings_.begin(), closings_.end(),
                       [&](const Closing& closing) { return closing.Rank() < count; });
  }

  /// @param run_of Learns the run of each edge.
  /// @param starts Learns the first edge after each junction.
  Runs RunsOf(const RimCover& cover, std::vector<int>& run_of, std::vector<int>& starts) const {
    Runs runs;
    run_of.assign(cover.size(), -1);
    for (int e = 0; e < rim_.Edges(); ++e) {
      if (cover[e] == cover[rim_.Previous(e)]) continue;
      for (int k = e; cover[k] == cover[e]; k = rim_.Next(k)) run_of[k] = Size(starts);
      starts.push_back(e);
      runs.carriers.push_back(&cover[e]->carrier);
    }
    for (const int e : starts) {
      const BoundaryEdge& before = rim_.Source(rim_.Previous(e));
      const BoundaryEdge& after = rim_.Source(e);
      const TopoDS_Vertex vertex = TopExp::FirstVertex(after.Edge(), true);
      runs.junctions.push_back(
          {vertex, run_of[rim_.Previous(e)], run_of[e],
           EdgesAt(vertex, {before.Face(), after.Face()}, {before.Edge(), after.Edge()})});
    }
    return runs;
  }

  void Try(const RimCover& cover) {
    judge_.CheckCancelled();
    std::vector<int> run_of;
    std::vector<int> starts;
    const Runs runs = RunsOf(cover, run_of, starts);
    std::vector<int> all(cover.size());
    std::iota(all.begin(), all.end(), 0);
    const auto tangent = [&](int e) { return IsTangentAt(*cover[e], e); };
    if (all_tangent_ && !std::all_of(all.begin(), all.end(), tangent)) return;
    // Each stroke lies on some surface of its own.
    if (budget_ <= 0 || trials_ >= kMostTrials || (!ring_ && Size(starts) >= rim_.StrokesOf(all)))
      return;
    const Loop& outer = problem_.Outer();
    double reach = 0;
    for (const Loop& loop : problem_.loops)
      reach = std::max(reach, (loop.centre - outer.centre).Modulus() + kClosingReach * loop.radius);
    const int allowed = std::min(budget_, ring_ ? kBudget : kBudgetForCover);
    const int last_trial = trials_ + kMostTrialsForCover;
    int budget = allowed;
    const auto take = [&](const InnerNetwork& network) {
      return Build(cover, runs, run_of, starts, network) || ++trials_ >= last_trial;
    };
    try {
      FindNetwork(runs, {outer.centre, reach, problem_.limits.gap}, budget, take);
    } catch (const Standard_Failure&) {  // NOLINT(bugprone-empty-catch): then it is not this cover.
    }
    budget_ -= allowed - budget;
  }

  bool Build(const RimCover& cover, Runs runs, const std::vector<int>& run_of,
             const std::vector<int>& starts, const InnerNetwork& network) {
    Patchwork work(problem_, judge_);
    for (int k = 0; k < Size(starts); ++k)
      runs.junctions[k].vertex = work.VertexAt(rim_.ids[starts[k]]);
    const std::vector<RunFace> patches =
        FacesOfCover(rim_, cover, run_of, network, network.MakeEdges(runs));
    if (patches.empty()) return false;
    for (const RunFace& patch : patches) {
      std::vector<EdgeId> ids;
      ids.reserve(patch.rim.size());
      for (const int e : patch.rim) ids.push_back(rim_.ids[e]);
      const Support& support = *patch.support;
      const auto solver = [&](const Problem& part, Judge& judge) {
        return FaceOn(support, WithAutomaticSides(part, Continuity::G0), judge);
      };
      if (!work.AddFace(ids, patch.inner, solver)) return false;
    }
    Closing closing;
    if (!Weigh(patches, work, closing)) return false;
    std::optional<Filling> filling = work.Finish();
    if (!filling) return false;
    closing.filling = std::move(*filling);
    closings_.push_back(std::move(closing));
    return true;
  }

  std::optional<Filling> FaceOn(const Support& support, const Problem& part,
                                const Judge& judge) const {
    if (support.carrier.Type() == GeomAbs_Plane) {
      // A flat edge and the exact curve beside it enclose nothing.
      if (part.Outer().area.Modulus() <= part.limits.gap * part.Outer().length) return std::nullopt;
      Judge own = judge.Aside(part);
      return ProposePlane(part, own, plans_);
    }
    ExactTrial trial(part, judge);
    if (support.primitive) return trial.Try(*support.primitive);
    return trial.Try(Handle(Geom_Surface)::DownCast(support.carrier.Surface()->Copy()),
                     FillSurface::Neighbour, std::nullopt);
  }

  bool IsTangentAt(const Support& support, int edge) const {
    return std::all_of(kShares.begin(), kShares.end(), [&](double share) {
      const Jet at = rim_.Source(edge).At(share).neighbour;
      const double kink = Kink(support.carrier.Foot(at.point).jet.Normal(), at.Normal());
      return std::min(kink, 180 - kink) <= problem_.limits.kink;
    });
  }

  /// Enters the cost, and whether each face is confirmed.
  /// @return Whether it is to be preferred to a fitted face.
  bool Weigh(const std::vector<RunFace>& patches, const Patchwork& work, Closing& closing) const {
    const double limit = problem_.limits.kink;
    bool witnessed = false;
    bool creased = false;
    int saved = 0;
    for (const RunFace& patch : patches) {
      const Support& support = *patch.support;
      std::vector<int> tangent;
      std::copy_if(patch.rim.begin(), patch.rim.end(), std::back_inserter(tangent),
                   [&](int e) { return IsTangentAt(support, e); });
      bool plain = true;
      for (const TopoDS_Edge& edge : patch.inner) {
        const double kink = work.KinkAlong(edge);
        const bool square = std::abs(kink - 90) <= limit;
        saved += kink <= limit ? kSavedByTangent : square ? kSavedBySquare : 0;
        plain = plain && (kink <= limit || square);
        creased = creased || kink > limit;
      }
      const bool continues = support.is_neighbour && !tangent.empty();
      if (!continues) {
        closing.cost += kNumbersOfKind.at(static_cast<int>(
                            support.primitive ? support.primitive->kind : PrimitiveKind::Torus)) -
                        kSavedByTangent * std::min(2, rim_.StrokesOf(tangent));
      }
      const int strokes = rim_.StrokesOf(patch.rim);
      const bool confirmed = continues || plain || strokes >= kConvincing || ring_;
      closing.confirmed = closing.confirmed && confirmed && !patch.sleeve;
      witnessed = witnessed || (confirmed && (strokes > 1 || patch.sleeve));
    }
    closing.cost -= saved / 2;
    return witnessed && !(creased && (all_tangent_ || asked_tangent_));
  }

  static constexpr std::array<double, 3> kShares{0.1, 0.5, 0.9};

  const Problem& problem_;
  const Judge& judge_;
  Plans& plans_;
  RimStrokes rim_;
  bool ring_;
  // Then one fair face may close it, and only a smooth closing is better.
  bool all_tangent_ = true;
  bool asked_tangent_ = false;
  int budget_ = kBudget;
  int trials_ = 0;  // That failed.
  std::vector<Closing> closings_;
};

}  // namespace

std::optional<Filling> ProposeSeveral(const Problem& problem, Judge& judge, Plans& plans) {
  // A face on loose curves or through points is designed, and not lost.
  int edges = 0;
  for (int l = 0; l < problem.Rims(); ++l) edges += Size(problem.loops[l].edges);
  if (problem.Outer().piece < 0 || !problem.through.empty() || edges < 2 ||
      edges > kMostEdgesForRuns)
    return std::nullopt;
  if (problem.wall && problem.Rims() == 2) {
    std::optional<Filling> ring = ClosingSearch(problem, judge, plans, /*ring*/ true).Run();
    if (ring || AreSideBySide(problem.loops[0], problem.loops[1])) return ring;
  }
  return ClosingSearch(problem, judge, plans, /*ring*/ false).Run();
}

}  // namespace occ_spatch
