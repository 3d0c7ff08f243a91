#include "occ_spatch/fill/guiding.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <BRep_Tool.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/fill/holes/guides.hpp"
#include "occ_spatch/fill/holes/posture.hpp"

namespace occ_spatch {
namespace {

gp_XYZ InOwnFrame(const Task& task, const gp_Pnt& point) {
  return point.Transformed(task.problem.placement.Inverted()).XYZ();
}

/// To the places along a guide, in sum.
Task& NearestTask(std::vector<Task>& tasks, const std::vector<gp_Pnt>& places) {
  Task* nearest = nullptr;
  double least = HUGE_VAL;
  for (Task& task : tasks) {
    if (!task.wanted) continue;
    double sum = 0;
    for (const gp_Pnt& place : places)
      sum += DistanceFromHole(task.problem.Outer(), InOwnFrame(task, place));
    if (sum < least) nearest = &task;
    least = std::min(least, sum);
  }
  if (nearest == nullptr) {
    throw Error(ErrorCode::BadArgument,
                "there is no hole to fill through the guide at " + Place(places.front().XYZ()));
  }
  return *nearest;
}

}  // namespace

void AssignGuides(const FillOptions& options, std::vector<Task>& tasks) {
  std::vector<gp_Pnt> points = options.through;
  std::map<Task*, std::vector<BoundaryEdge>> curves;
  for (const TopoDS_Shape& guide : options.guides) {
    for (const TopoDS_Shape& vertex : PartsOf(guide, TopAbs_VERTEX, TopAbs_EDGE))
      points.push_back(BRep_Tool::Pnt(TopoDS::Vertex(vertex)));
    for (const TopoDS_Shape& edge : PartsOf(guide, TopAbs_EDGE, TopAbs_FACE)) {
      if (BRep_Tool::Degenerated(TopoDS::Edge(edge))) continue;
      const BoundaryEdge curve({TopoDS::Edge(edge), {}});
      Task& task = NearestTask(tasks, {curve.Point(0), curve.Point(0.5), curve.Point(1)});
      const TopLoc_Location back(task.problem.placement.Inverted());
      curves[&task].emplace_back(SupportedEdge{TopoDS::Edge(edge.Moved(back)), {}});
    }
  }
  for (const gp_Pnt& point : points) {
    Task& task = NearestTask(tasks, {point});
    task.problem.through.push_back(InOwnFrame(task, point));
  }
  for (const auto& [task, guides] : curves)
    task->problem = WithGuides(std::move(task->problem), guides);
}

void ClaimGuides(Strays& strays, Task& task) {
  std::vector<BoundaryEdge> guides;
  for (const CurveStroke& stroke : strays.Claim(task.problem)) {
    for (const BoundaryEdge& edge : stroke.edges)
      guides.emplace_back(SupportedEdge{edge.Edge(), {}});
    task.curves.insert(task.curves.end(), stroke.sources.begin(), stroke.sources.end());
  }
  if (!guides.empty()) task.problem = WithGuides(std::move(task.problem), guides);
}

}  // namespace occ_spatch
