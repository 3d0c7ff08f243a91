#pragma once

// Which loops get one wall between them, or faces that adjoin, in the place of a cap on each.

#include <vector>

#include "occ_spatch/fill/solve.hpp"
#include "occ_spatch/fill/task.hpp"

namespace occ_spatch {

/// The problem of a wall. The second loop is turned if it is free to be, and runs the wrong way.
Problem PoseWallBetween(Loop a, Loop b, const FillOptions& options, const gp_Trsf& placement);

/// Puts the task of a wall in the place of those of its rims and islands, within one part.
class WallSearch {
 public:
  /// @param tasks Those that it has absorbed stay in the list, marked so.
  WallSearch(std::vector<Task*> tasks, const FillOptions& options, Plans& plans,
             Obstacles& obstacles, const Message_ProgressRange& range)
      : tasks_(std::move(tasks)),
        options_(options),
        plans_(plans),
        obstacles_(obstacles),
        range_(range) {}

  /// Before any cap is made: the walls that were asked for, and those without which a piece of the
  /// body would be adrift.
  void JoinFirst();
  /// Afterwards: one closing for holes whose faces adjoin, and walls for loops that no cap closes.
  void JoinRest();

 private:
  /// @param alike Their neighbours lie the same way.
  bool WantsWall(const Loop& a, const Loop& b, bool alike) const;
  bool AreCoplanar(const Loop& a, const Loop& b) const;
  bool MayJoin(const Task& task) const;
  void JoinAdjoining(Task& task);
  bool JoinGroup(Task& task, const std::vector<const Task*>& others);
  template <class Test>
  void JoinPairs(const Test& may_join);
  bool JoinExactly(Task& task, Problem wall);
  bool CoversALoop(const Filling& filling, const Problem& wall) const;
  bool JoinAnyhow(Task& task, Problem wall);
  void Adopt(Task& task, Problem wall, Filling filling);

  std::vector<Task*> tasks_;
  const FillOptions& options_;
  Plans& plans_;
  Obstacles& obstacles_;
  const Message_ProgressRange& range_;
};

}  // namespace occ_spatch
