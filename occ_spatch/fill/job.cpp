#include "occ_spatch/fill/job.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <Message_ProgressScope.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/fill/choice.hpp"
#include "occ_spatch/fill/guesses.hpp"
#include "occ_spatch/fill/guiding.hpp"
#include "occ_spatch/fill/holes/continuity.hpp"
#include "occ_spatch/fill/reporting.hpp"
#include "occ_spatch/fill/solve.hpp"
#include "occ_spatch/fill/walls.hpp"
#include "occ_spatch/topology/history.hpp"

namespace occ_spatch {
namespace {

void Work(Task& task, Plans& plans, Obstacles& obstacles, const Message_ProgressRange& range) {
  try {
    task.filling = Solve(task.problem, plans, obstacles, range);
    MarkPartlyExact(task);
  } catch (const Refusal& refusal) {
    task.refusal = refusal;
  } catch (const Error& error) {
    task.refusal.emplace(HoleCause::Internal, error.what());
  } catch (const Standard_Failure& failure) {
    task.refusal.emplace(HoleCause::Internal, "OpenCASCADE failed with " + Describe(failure));
  }
}

/// A filling of several faces finds its own islands, whose tasks it then replaces.
void AbsorbIslands(std::vector<Task>& tasks) {
  std::set<int> taken;
  for (Task& task : tasks) {
    task.absorbed = taken.count(task.Number()) > 0;
    if (task.absorbed || !task.filling || !task.filling->problem) continue;
    const std::vector<Loop>& loops = task.filling->problem->loops;
    const auto is_taken = [&](const Loop& loop) { return taken.count(loop.role.number) > 0; };
    if (std::any_of(loops.begin(), loops.end(), is_taken)) {
      task.refusal.emplace(HoleCause::Collides, "its filling would lie on that of another hole");
      continue;
    }
    task.problem = *task.filling->problem;
    for (const Loop& loop : loops) taken.insert(loop.role.number);
  }
  tasks.erase(
      std::remove_if(tasks.begin(), tasks.end(), [](const Task& task) { return task.absorbed; }),
      tasks.end());
}

/// Each filling keeps clear of the model. Of two that run through each other, the smaller fails.
void CheckAgainstEachOther(std::vector<Task>& tasks) {
  std::vector<std::pair<Task*, const FaceSampler*>> faces;
  std::vector<Bnd_Box> boxes;
  for (Task& task : tasks) {
    if (!task.filling) continue;
    for (const FaceSampler& face : task.filling->measures.samplers) {
      faces.emplace_back(&task, &face);
      boxes.push_back(face.Box());
    }
  }
  const BoxTree tree(boxes);
  for (int k = 0; k < Size(faces); ++k) {
    const auto& [task, face] = faces[k];
    const Problem& problem = task->problem;
    const int piece = problem.Outer().piece;
    for (const int j : tree.Meeting(boxes[k])) {
      const Task* other = faces[j].first;
      if (other >= task || other->refusal || other->part != task->part || piece < 0 ||
          other->problem.Outer().piece != piece)
        continue;
      if (const auto place = FindCollision(*face, *faces[j].second, CollisionMargin(problem))) {
        task->refusal.emplace(HoleCause::Collides,
                              Text("its filling would run through that of hole ", other->Number(),
                                   " near ", problem.Where(*place)));
      }
    }
  }
}

/// The loops of each missing face: one with its islands, or two that are joined.
std::vector<std::vector<Loop>> GroupsOf(const std::vector<Loop>& loops,
                                        const std::vector<std::array<int, 2>>& joins) {
  std::map<int, int> heads;
  const auto own = [&](int number) {
    return !loops.empty() && number >= loops.front().role.number &&
           number <= loops.back().role.number;
  };
  for (const auto& [a, b] : joins) {
    if (own(a) && own(b)) heads[a] = heads[b] = std::min(a, b);
  }
  std::map<int, std::vector<Loop>> groups;
  for (Loop loop : loops) {
    LoopRole& role = loop.role;
    if (heads.count(role.number) + heads.count(role.island_of) > 0) role.island_of = 0;
    const int head = heads.count(role.number) > 0 ? heads[role.number] : role.island_of;
    groups[head > 0 ? head : role.number].push_back(std::move(loop));
  }
  std::vector<std::vector<Loop>> list;
  list.reserve(groups.size());
  for (auto& [number, group] : groups) list.push_back(std::move(group));
  return list;
}

bool IsEmpty(const Workpiece& workpiece) {
  return workpiece.Faces().empty() && workpiece.Loops().empty();
}

}  // namespace

std::vector<TopoDS_Shape> FilledPart::Modified(const TopoDS_Shape& original) const {
  if (BRepTools_History::IsSupportedType(original) && !history->IsRemoved(original))
    return {history->Modified(original).begin(), history->Modified(original).end()};
  if (original.ShapeType() > TopAbs_WIRE) return {};
  return ImagesOfContainer(*history, original, shape);
}

FillJob::FillJob(const std::vector<PlacedPart>& parts, FillOptions options)
    : options_(std::move(options)) {
  std::vector<TopoDS_Shape> shapes;
  shapes.reserve(parts.size());
  for (const PlacedPart& part : parts) shapes.push_back(part.shape);
  const std::vector<std::vector<TopoDS_Face>> chosen = FacesByPart(shapes, options_.remove);
  Hosts hosts;
  std::vector<SewnModel> models;
  models.reserve(parts.size());
  for (const PlacedPart& part : parts) {
    removals_.emplace_back(part.shape, chosen[removals_.size()], options_, part.placement);
    hosts.Add(models.emplace_back(removals_.back().Shape(), options_.sew), part.placement);
  }
  for (const PlacedPart& part : parts) {
    workpieces_.emplace_back(std::move(models[workpieces_.size()]), options_, Size(holes_) + 1,
                             part.placement, hosts);
    placements_.push_back(part.placement);
    PoseTasks();
  }
  for (const Removal& removal : removals_) {
    for (const Hole& healed : removal.Healed()) {
      holes_.push_back(healed);
      holes_.back().number = Size(holes_);
    }
  }
}

FillJob::FillJob(const std::vector<SupportedEdge>& edges, FillOptions options)
    : options_(std::move(options)), placements_(1) {
  if (!options_.remove.empty())
    throw Error(ErrorCode::BadArgument, "faces are removed from a model, and not from a loop");
  const std::vector<Loop>& loops = workpieces_.emplace_back(edges, options_).Loops();
  if (loops.size() == 2 && loops[1].role.island_of == 0) options_.joins = {{1, 2}};
  PoseTasks();
}

/// For the latest workpiece.
void FillJob::PoseTasks() {
  holes_.resize(holes_.size() + workpieces_.back().Loops().size());
  for (std::vector<Loop>& loops : GroupsOf(workpieces_.back().Loops(), options_.joins)) {
    const gp_Trsf placement = placements_.back();
    const bool wall = loops.size() == 2 && loops[1].role.island_of == 0;
    tasks_.push_back({wall ? PoseWallBetween(loops[0], loops[1], options_, placement)
                           : Pose(std::move(loops), options_, placement),
                      Size(workpieces_) - 1});
    Report(tasks_.back(), holes_);
  }
}

std::vector<std::string> FillJob::Notes() const {
  const bool has_work = !std::all_of(workpieces_.begin(), workpieces_.end(), IsEmpty);
  std::vector<std::string> notes = Found().Notes();
  for (const Removal& removal : removals_)
    notes.insert(notes.end(), removal.Notes().begin(), removal.Notes().end());
  // Beside other parts, one of open curves is only a sketch.
  for (const Workpiece& own : workpieces_) {
    std::string note = own.StrayCurves().Note();
    if (note.empty() || (has_work && IsEmpty(own))) continue;
    notes.push_back(std::move(note));
    break;
  }
  return notes;
}

Findings FillJob::Found() const {
  Findings sum;
  for (const Workpiece& workpiece : workpieces_) sum.Add(workpiece.Found());
  for (const Task& task : tasks_) {
    if (task.filling && task.problem.limits.gap > options_.tolerance)
      sum.slack = std::max(sum.slack, task.problem.limits.gap);
  }
  return sum;
}

void FillJob::Fill(const Message_ProgressRange& range) {
  if (std::all_of(workpieces_.begin(), workpieces_.end(), IsEmpty) && !Notes().empty())
    throw Error("there are no faces, and " + Notes().front());
  const std::vector<bool> wanted = Wanted(holes_, options_);
  std::map<int, Obstacles> obstacles;
  for (Task& task : tasks_) {
    task.wanted = wanted[task.Number() - 1] || task.problem.wall;
    if (const double crack = task.problem.Outer().role.crack;
        crack > 0 && options_.holes.empty() && !task.problem.wall) {
      task.wanted = false;
      task.refusal.emplace(HoleCause::Crack,
                           Text("it is a crack, and wider than the limit of sewing; --sew ", crack,
                                " would close it"));
    }
    const Workpiece& own = workpieces_[task.part];
    if (task.wanted) obstacles.try_emplace(task.part, own.Faces(), own.PieceOfFaces(), own.Loops());
  }
  AssignGuides(options_, tasks_);
  for (Task& task : tasks_) {
    if (task.wanted) ClaimGuides(workpieces_[task.part].StrayCurves(), task);
  }
  Plans plans(Size(tasks_));
  Message_ProgressScope scope(range, "Filling holes", 1);
  const auto search_walls = [&](void (WallSearch::*join)()) {
    std::map<int, std::vector<Task*>> of_part;
    for (Task& task : tasks_) of_part[task.part].push_back(&task);
    for (auto& [part, own] : obstacles)
      (WallSearch(of_part[part], options_, plans, own, range).*join)();
    tasks_.erase(std::remove_if(tasks_.begin(), tasks_.end(),
                                [](const Task& task) { return task.absorbed; }),
                 tasks_.end());
  };
  search_walls(&WallSearch::JoinFirst);
  ForEach(Size(tasks_), options_.conversion.parallel, scope.Next(),
          [&](int k, const Message_ProgressRange& share) {
            Task& task = tasks_[k];
            if (task.wanted && !task.filling) Work(task, plans, obstacles.at(task.part), share);
          });
  AbsorbIslands(tasks_);
  search_walls(&WallSearch::JoinRest);
  CheckAgainstEachOther(tasks_);
  for (const Task& task : tasks_) Report(task, holes_);
  if (!options_.partial) ThrowIfFailed(holes_);
  for (const Workpiece& workpiece : workpieces_) MarkFacingLoops(workpiece.Loops(), holes_);
}

std::vector<FilledPart> FillJob::Assemble() {
  // Holes may share vertices, so the topology is made by one thread.
  std::vector<FilledPart> parts(workpieces_.size());
  std::vector<std::vector<TopoDS_Face>> faces(tasks_.size());
  for (int k = 0; k < Size(tasks_); ++k) {
    const Task& task = tasks_[k];
    if (!task.filling || task.refusal) continue;
    const Attached attached = Attach(task.filling->candidate, task.filling->measures.deviations,
                                     RimEdges(task.problem, /*originals*/ true));
    workpieces_[task.part].Insert(task.problem.loops, attached);
    workpieces_[task.part].Consume(task.curves, attached.faces);
    faces[k] = attached.faces;
    parts[task.part].grown = true;
  }
  for (int p = 0; p < Size(parts); ++p) {
    parts[p].shape = workpieces_[p].Assemble();
    parts[p].history = workpieces_[p].History();
  }
  if (const auto failure = UnlessSolid(Found().healing);
      failure && options_.solid && !options_.partial)
    throw Error(*failure);
  for (int k = 0; k < Size(tasks_); ++k) {
    for (TopoDS_Face& face : faces[k]) face = workpieces_[tasks_[k].part].InResult(face);
  }
  FinishRemovals(parts, faces);
  for (int k = 0; k < Size(tasks_); ++k) {
    for (TopoDS_Face& face : faces[k]) face.Move(placements_[tasks_[k].part]);
    for (const Loop& loop : tasks_[k].problem.loops) holes_[loop.role.number - 1].faces = faces[k];
  }
  return parts;
}

/// @param faces The new ones of each task.
void FillJob::FinishRemovals(std::vector<FilledPart>& parts,
                             std::vector<std::vector<TopoDS_Face>>& faces) {
  auto hole = std::find_if(holes_.begin(), holes_.end(),
                           [](const Hole& entry) { return entry.surface == FillSurface::Grown; });
  for (int p = 0; p < Size(removals_); ++p) {
    if (removals_[p].IsEmpty()) continue;
    std::vector<std::vector<TopoDS_Face>*> own;
    for (int k = 0; k < Size(tasks_); ++k) {
      if (tasks_[k].part == p) own.push_back(&faces[k]);
    }
    Edit edit{parts[p].shape, parts[p].history};
    removals_[p].Finish(edit, own);
    parts[p] = {edit.shape, edit.history, true};
    for (const Hole& healed : removals_[p].Healed()) (hole++)->faces = healed.faces;
  }
}

}  // namespace occ_spatch
