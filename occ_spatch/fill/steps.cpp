#include "occ_spatch/fill/steps.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include <Message_ProgressScope.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/fill/choice.hpp"
#include "occ_spatch/fill/describe_continuity.hpp"
#include "occ_spatch/fill/find_holes.hpp"
#include "occ_spatch/fill/fit.hpp"
#include "occ_spatch/fill/verify_guesses.hpp"

namespace occ_spatch {
namespace {

/// One missing face on its way.
struct Task {
  Outline outline;
  bool wanted = false;
  std::optional<Filling> filling = std::nullopt;
  std::optional<Refusal> refusal = std::nullopt;
};

std::vector<Task> DescribeTasks(const std::vector<Loop>& loops, const FillOptions& options,
                                std::vector<Hole>& holes) {
  for (const Loop& loop : loops) holes.push_back(loop.hole);
  std::vector<Task> tasks;
  for (int l = 0; l < Size(loops); ++l) {
    if (holes[l].island_of > 0) continue;
    Outline& outline = tasks.emplace_back(Task{OutlineOf(loops, l)}).outline;
    ChooseContinuity(outline, options);
    for (const Loop& loop : outline.loops) {
      for (int s = 0; s < Size(loop.sides); ++s)
        holes[loop.hole.number - 1].rim[s].continuity = loop.sides[s].goal.continuity;
    }
  }
  return tasks;
}

void AssignPoints(const std::vector<gp_Pnt>& points, std::vector<Task>& tasks) {
  for (const gp_Pnt& point : points) {
    Task* nearest = &tasks.front();
    double least = HUGE_VAL;
    for (Task& task : tasks) {
      const double distance =
          task.wanted ? DistanceFromHole(task.outline.loops[0], point.XYZ()) : HUGE_VAL;
      if (distance < least) nearest = &task;
      least = std::min(least, distance);
    }
    nearest->outline.through.push_back(point.XYZ());
  }
}

void FitTasks(const Workpiece& workpiece, const FillOptions& options, std::vector<Task>& tasks,
              const Message_ProgressRange& range) {
  Plans plans(Size(tasks));
  Obstacles obstacles(workpiece.Faces(), workpiece.PieceOfFaces(), workpiece.Loops());
  Message_ProgressScope scope(range, "Filling holes", 1);
  const auto fit = [&](int k, const Message_ProgressRange& share) {
    Task& task = tasks[k];
    if (!task.wanted) return;
    try {
      CheckGoals(task.outline, options);
      task.filling = FitFilling(task.outline, options, plans, obstacles, share);
    } catch (const Refusal& refusal) {
      task.refusal = refusal;
    } catch (const Error& error) {
      task.refusal.emplace(HoleCause::Internal, error.what());
    } catch (const Standard_Failure& failure) {
      task.refusal.emplace(HoleCause::Internal, "OpenCASCADE failed with " + Describe(failure));
    }
  };
  ForEach(Size(tasks), options.conversion.parallel, scope.Next(), fit);
}

/// Each filling keeps clear of the model. Of two that run through each other, the smaller fails.
void CheckAgainstEachOther(std::vector<Task>& tasks, double tolerance) {
  std::vector<std::pair<Task*, const FaceSampler*>> faces;
  std::vector<Bnd_Box> boxes;
  for (Task& task : tasks) {
    for (int f = 0; task.filling && f < Size(task.filling->samplers); ++f) {
      faces.emplace_back(&task, &task.filling->samplers[f]);
      boxes.push_back(task.filling->samplers[f].Box());
    }
  }
  const BoxTree tree(boxes);
  for (int k = 0; k < Size(faces); ++k) {
    const auto& [task, face] = faces[k];
    const int piece = task->outline.loops[0].piece;
    for (const int j : tree.Meeting(boxes[k])) {
      const Task* other = faces[j].first;
      if (other >= task || other->refusal || piece < 0 || other->outline.loops[0].piece != piece)
        continue;
      if (const auto place = FindCollision(*face, *faces[j].second, 2 * tolerance)) {
        task->refusal.emplace(HoleCause::Collides,
                              Text("its filling would run through that of hole ",
                                   other->outline.loops[0].hole.number, " near ", Place(*place)));
      }
    }
  }
}

void ThrowIfFailed(const std::vector<Hole>& holes) {
  const auto failed = [](const Hole& hole) { return !hole.problem.empty() && hole.island_of == 0; };
  const auto first = std::find_if(holes.begin(), holes.end(), failed);
  if (first == holes.end()) return;
  const auto more = static_cast<int>(std::count_if(first + 1, holes.end(), failed));
  throw Error(ErrorCode::HoleNotFilled,
              ProblemOf(*first) +
                  (more > 0 ? " (" + Counted(more, "more hole") + " cannot be filled)" : ""));
}

void ReportFilled(const Task& task, const std::vector<TopoDS_Face>& faces,
                  std::vector<Hole>& holes) {
  const Filling& filling = *task.filling;
  for (int l = 0; l < Size(task.outline.loops); ++l) {
    Hole& hole = holes[task.outline.loops[l].hole.number - 1];
    hole.filled = true;
    hole.surface = filling.kind;
    hole.degree = filling.degree;
    hole.least_radius = filling.largest_curvature > 0 ? 1 / filling.largest_curvature : HUGE_VAL;
    hole.patch = filling.surfaces.report;
    hole.patch.name = Text("hole ", task.outline.loops[0].hole.number);
    hole.faces = faces;
    hole.rim = filling.sides[l];
    for (const HoleSide& side : hole.rim) {
      hole.gap = std::max(hole.gap, side.gap);
      hole.kink = std::max(hole.kink, side.kink);
      hole.curvature_jump = std::max(hole.curvature_jump, side.curvature_jump);
    }
  }
}

void SortSides(std::vector<Hole>& holes) {
  for (Hole& hole : holes) {
    std::sort(hole.rim.begin(), hole.rim.end(),
              [](const HoleSide& a, const HoleSide& b) { return a.number < b.number; });
  }
}

}  // namespace

std::vector<Hole> DescribeHoles(const Workpiece& workpiece, const FillOptions& options) {
  std::vector<Hole> holes;
  DescribeTasks(workpiece.Loops(), options, holes);
  SortSides(holes);
  return holes;
}

std::vector<Hole> FillHoles(Workpiece& workpiece, const FillOptions& options,
                            const Message_ProgressRange& range) {
  std::vector<Hole> holes;
  std::vector<Task> tasks = DescribeTasks(workpiece.Loops(), options, holes);
  const std::vector<bool> wanted = Wanted(holes, options);
  if (tasks.empty()) return holes;
  for (Task& task : tasks) task.wanted = wanted[task.outline.loops[0].hole.number - 1];
  AssignPoints(options.through, tasks);
  FitTasks(workpiece, options, tasks, range);
  CheckAgainstEachOther(tasks, options.tolerance);
  for (const Task& task : tasks) {
    for (int l = 0; task.refusal && l < Size(task.outline.loops); ++l) {
      Hole& hole = holes[task.outline.loops[l].hole.number - 1];
      hole.problem = task.refusal->what();
      hole.cause = task.refusal->Cause();
    }
  }
  if (!options.partial) ThrowIfFailed(holes);

  // Holes may share vertices, so the topology is made by one thread.
  for (const Task& task : tasks) {
    if (!task.filling || task.refusal) continue;
    const Attached attached = AttachFaces(task.outline, *task.filling);
    workpiece.Insert(task.outline, attached);
    ReportFilled(task, attached.faces, holes);
  }
  MarkFacingLoops(workpiece.Loops(), holes);
  SortSides(holes);
  return holes;
}

}  // namespace occ_spatch
