#include "occ_spatch/fill/walls.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/holes/continuity.hpp"
#include "occ_spatch/fill/holes/mouth.hpp"
#include "occ_spatch/fill/lost_face.hpp"

namespace occ_spatch {
namespace {

// A wall is tried to so many of the loops that suit each one best.
constexpr int kPartners = 3;

/// Whether nothing but the wall would tie the loops' directions to each other.
bool MayTurn(const Loop& a, const Loop& b) { return a.piece < 0 || a.piece != b.piece; }

bool IsSingle(const Task& task) { return !task.absorbed && task.problem.loops.size() == 1; }

/// Its outer loop becomes one more rim of the group, and its islands those of the group.
void AddRim(const Problem& hole, Problem& group) {
  const int rims = group.Rims();
  group.loops.insert(group.loops.begin() + rims, hole.Outer());
  group.goals.insert(group.goals.begin() + rims, hole.goals.front());
  group.loops.insert(group.loops.end(), hole.loops.begin() + 1, hole.loops.end());
  group.goals.insert(group.goals.end(), hole.goals.begin() + 1, hole.goals.end());
  group.limits.gap = std::max(group.limits.gap, hole.limits.gap);
}

}  // namespace

Problem PoseWallBetween(Loop a, Loop b, const FillOptions& options, const gp_Trsf& placement) {
  if (MayTurn(a, b) && !RunAsOneWall(Mouth(a), Mouth(b))) b = b.Reversed();
  a.role.joined_to = b.role.number;
  b.role.joined_to = a.role.number;
  for (LoopRole* role : {&a.role, &b.role}) {
    role->island_of = 0;
    role->outer_rim = false;
  }
  return Pose({std::move(a), std::move(b)}, options, placement);
}

void WallSearch::JoinFirst() {
  for (Task* task : tasks_) {
    if (task->problem.wall && !task->absorbed) JoinExactly(*task, task->problem);
  }
  // Two loops side by side may be islands of a face that is not known yet.
  JoinPairs([&](const Loop& a, const Loop& b, bool alike, bool /*refused*/) {
    return WantsWall(a, b, alike) && !AreCoplanar(a, b);
  });
}

void WallSearch::JoinRest() {
  for (Task* task : tasks_) {
    if (task->wanted && !task->absorbed) JoinAdjoining(*task);
  }
  JoinPairs([&](const Loop& a, const Loop& b, bool alike, bool refused) {
    return (refused && a.piece >= 0 && b.piece >= 0) ||
           (WantsWall(a, b, alike) && AreCoplanar(a, b));
  });
}

bool WallSearch::WantsWall(const Loop& a, const Loop& b, bool alike) const {
  if (options_.walls) return true;
  if (a.piece < 0 || b.piece < 0 || a.piece == b.piece) return false;
  if (options_.solid || (a.role.solid >= 0 && a.role.solid == b.role.solid)) return true;
  // A lid and a mouth belong together, or a bore's floor and the face that it was drilled in. Two
  // pieces that are alike may as well be two bodies.
  return !alike;
}

bool WallSearch::AreCoplanar(const Loop& a, const Loop& b) const {
  const gp_XYZ way = b.centre - a.centre;
  if (std::abs(Normalized(a.area) * way) > options_.tolerance) return false;
  const std::optional<gp_Pln> plane = PlaneOf(a, options_.tolerance);
  return plane && DistanceFrom(*plane, b) <= options_.tolerance;
}

bool WallSearch::MayJoin(const Task& task) const {
  const LoopRole& role = task.problem.Outer().role;
  const bool free = role.outer_rim && !role.construction && options_.holes.empty();
  return !task.absorbed && !IsGuided(task.problem) && (task.wanted || free);
}

void WallSearch::JoinAdjoining(Task& task) {
  if (!MayJoin(task) || tasks_.size() < 2) return;
  const std::optional<LostFace> face = LostFace::Of(task);
  if (!face) return;
  const Loop& own = task.problem.Outer();
  std::vector<const Task*> touching;
  std::vector<const Task*> all;
  for (const Task* other : tasks_) {
    const Loop& loop = other->problem.Outer();
    if (other == &task || !MayJoin(*other) || other->problem.Rims() > 1 || loop.piece < 0) continue;
    const bool touches = face->IsTouchedBy(loop);
    if (touches) touching.push_back(other);
    if (touches ||
        (face->IsOver(loop) && WantsWall(own, loop, NeighboursOf(own) == NeighboursOf(loop))))
      all.push_back(other);
  }
  if (!JoinGroup(task, all) && touching.size() < all.size()) JoinGroup(task, touching);
}

bool WallSearch::JoinGroup(Task& task, const std::vector<const Task*>& others) {
  const auto apart = [&](const Task* other) {
    return MayTurn(other->problem.Outer(), task.problem.Outer());
  };
  for (const bool turned : {false, true}) {
    if (others.empty() || (turned && std::none_of(others.begin(), others.end(), apart))) break;
    ThrowIfCancelled(range_);
    Problem group = Pose(task.problem.loops, options_, task.problem.placement);
    for (const Task* other : others) {
      std::vector<Loop> loops = other->problem.loops;
      if (turned && apart(other)) loops.front() = loops.front().Reversed();
      AddRim(Pose(std::move(loops), options_, group.placement), group);
    }
    std::optional<Filling> filling = SolveExactly(group, plans_, obstacles_, range_);
    if (!filling) continue;
    group = *filling->problem;
    for (int l = group.wall ? 2 : 1; l < Size(group.loops); ++l) {
      group.loops[l].role.island_of = task.Number();
      group.loops[l].role.outer_rim = false;
    }
    Adopt(task, std::move(group), std::move(*filling));
    return true;
  }
  return false;
}

template <class Test>
void WallSearch::JoinPairs(const Test& may_join) {
  std::vector<Task*> singles;
  std::vector<Mouth> mouths;
  for (Task* task : tasks_) {
    if (!IsSingle(*task) || !MayJoin(*task)) continue;
    singles.push_back(task);
    mouths.emplace_back(task->problem.Outer());
  }
  std::set<std::tuple<double, int, int>> pairs;
  for (int a = 0; a < Size(singles); ++a) {
    std::vector<std::tuple<double, int, int>> own;
    for (int b = 0; b < Size(singles) && singles[a]->wanted; ++b) {
      if (b == a ||
          !may_join(singles[a]->problem.Outer(), singles[b]->problem.Outer(),
                    mouths[a].neighbours == mouths[b].neighbours, singles[a]->refusal.has_value()))
        continue;
      const auto [first, second] = std::minmax(a, b);
      own.emplace_back(Mismatch(mouths[first], mouths[second]), first, second);
    }
    const auto best = own.begin() + std::min(kPartners, Size(own));
    std::partial_sort(own.begin(), best, own.end());
    pairs.insert(own.begin(), best);
  }
  for (const bool exactly : {true, false}) {
    for (const auto& [mismatch, a, b] : pairs) {
      ThrowIfCancelled(range_);
      Task& first = *singles[a];
      const Task& second = *singles[b];
      const auto uncapped = [](const Task& task) { return !task.wanted || task.refusal; };
      // Only a loop that has no cap is worth a wall that is not exact.
      if (!IsSingle(first) || !IsSingle(second) ||
          (!exactly &&
           !((uncapped(first) || uncapped(second)) && FaceEachOther(mouths[a], mouths[b]))))
        continue;
      Problem wall = PoseWallBetween(first.problem.Outer(), second.problem.Outer(), options_,
                                     first.problem.placement);
      exactly ? JoinExactly(first, std::move(wall)) : JoinAnyhow(first, std::move(wall));
    }
  }
}

bool WallSearch::JoinExactly(Task& task, Problem wall) {
  const auto pose_again = [&](std::vector<Loop> loops) {
    Problem again = Pose(std::move(loops), options_, wall.placement);
    again.through = wall.through;
    again.guides = wall.guides;
    return again;
  };
  wall.islands_known = false;
  std::optional<Filling> filling = SolveExactly(wall, plans_, obstacles_, range_);
  if (!filling && MayTurn(wall.loops[0], wall.loops[1])) {
    wall = pose_again({wall.loops[0], wall.loops[1].Reversed()});
    wall.islands_known = false;
    filling = SolveExactly(wall, plans_, obstacles_, range_);
  }
  if (!filling) return false;
  std::vector<Loop> loops = wall.loops;
  for (const Task* other : tasks_) {
    const Loop& loop = other->problem.Outer();
    if (!IsSingle(*other) || loop.role.number == loops[0].role.number ||
        loop.role.number == loops[1].role.number)
      continue;
    for (const FaceSampler& face : filling->measures.samplers) {
      const std::optional<gp_XYZ> normal = NormalUnder(face, loop, CollisionMargin(wall));
      if (!normal) continue;
      loops.push_back(loop.area * *normal > 0 ? loop.Reversed() : loop);
      loops.back().role.island_of = loops[0].role.number;
      loops.back().role.outer_rim = false;
      break;
    }
  }
  if (loops.size() > 2 || CoversALoop(*filling, wall)) {
    wall = pose_again(std::move(loops));
    filling = SolveExactly(wall, plans_, obstacles_, range_);
  }
  if (filling) Adopt(task, std::move(wall), std::move(*filling));
  return filling.has_value();
}

bool WallSearch::CoversALoop(const Filling& filling, const Problem& wall) const {
  return std::any_of(filling.measures.samplers.begin(), filling.measures.samplers.end(),
                     [&](const FaceSampler& face) { return obstacles_.CoveredBy(face, wall); });
}

bool WallSearch::JoinAnyhow(Task& task, Problem wall) {
  try {
    Filling filling = Solve(wall, plans_, obstacles_, range_);
    if (!IsExact(filling.candidate))
      filling.candidate.guess =
          Text("nothing tells the shape of its wall but the two rims; --hole ", task.Number(),
               " leaves the other loop open");
    Adopt(task, std::move(wall), std::move(filling));
    return true;
  } catch (const Refusal&) {
    return false;
  }
}

void WallSearch::Adopt(Task& task, Problem wall, Filling filling) {
  std::set<int> numbers;
  for (const Loop& loop : wall.loops) numbers.insert(loop.role.number);
  for (Task* other : tasks_)
    other->absorbed = other->absorbed || numbers.count(other->Number()) > 0;
  Task joined{std::move(wall), task.part, true, std::move(filling)};
  joined.curves = std::move(task.curves);
  task = std::move(joined);
}

}  // namespace occ_spatch
