#include "occ_spatch/fill/walls.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/fill/holes/continuity.hpp"
#include "occ_spatch/fill/holes/mouth.hpp"

namespace occ_spatch {
namespace {

// A wall is tried to so many of the loops that suit each one best.
constexpr int kPartners = 3;

/// Whether nothing but the wall would tie the loops' directions to each other.
bool MayTurn(const Loop& a, const Loop& b) { return a.piece < 0 || a.piece != b.piece; }

bool IsSingle(const Task& task) { return !task.absorbed && task.problem.loops.size() == 1; }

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
  JoinPairs([&](const Task& a, const Mouth& one, const Task& b, const Mouth& other) {
    if (options_.walls) return true;
    if (one.piece < 0 || other.piece < 0 || one.piece == other.piece) return false;
    const int solid = a.problem.Outer().role.solid;
    if (options_.solid || (solid >= 0 && solid == b.problem.Outer().role.solid)) return true;
    // A lid and a mouth belong together, or a bore's floor and the face that it was drilled in. Two
    // pieces that are alike may as well be two bodies.
    return one.neighbours != other.neighbours;
  });
}

void WallSearch::JoinRefused() {
  JoinPairs([](const Task& a, const Mouth& one, const Task& /*b*/, const Mouth& other) {
    return a.refusal && one.piece >= 0 && other.piece >= 0;
  });
}

template <class Test>
void WallSearch::JoinPairs(const Test& may_join) {
  std::vector<Task*> singles;
  std::vector<Mouth> mouths;
  for (Task* task : tasks_) {
    const LoopRole& role = task->problem.Outer().role;
    const bool free = role.outer_rim && !role.construction && options_.holes.empty();
    if (!IsSingle(*task) || IsGuided(task->problem) || !(task->wanted || free)) continue;
    singles.push_back(task);
    mouths.emplace_back(task->problem.Outer());
  }
  std::set<std::tuple<double, int, int>> pairs;
  for (int a = 0; a < Size(singles); ++a) {
    std::vector<std::tuple<double, int, int>> own;
    for (int b = 0; b < Size(singles) && singles[a]->wanted; ++b) {
      if (b == a || !may_join(*singles[a], mouths[a], *singles[b], mouths[b])) continue;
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
  const FaceSampler& face = filling->measures.samplers.front();
  for (const Task* other : tasks_) {
    const Loop& loop = other->problem.Outer();
    if (!IsSingle(*other) || loop.role.number == loops[0].role.number ||
        loop.role.number == loops[1].role.number)
      continue;
    if (const std::optional<gp_XYZ> normal = NormalUnder(face, loop, CollisionMargin(wall))) {
      loops.push_back(loop.area * *normal > 0 ? loop.Reversed() : loop);
      loops.back().role.island_of = loops[0].role.number;
      loops.back().role.outer_rim = false;
    }
  }
  if (loops.size() > 2) {
    wall = pose_again(std::move(loops));
    filling = SolveExactly(wall, plans_, obstacles_, range_);
  }
  if (filling) Adopt(task, std::move(wall), std::move(*filling));
  return filling.has_value();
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
