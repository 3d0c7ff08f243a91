#include "occ_spatch/fill/reporting.hpp"

#include <algorithm>
#include <cmath>

#include <BRepAdaptor_Surface.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/exact/primitive.hpp"
#include "occ_spatch/fill/choice.hpp"
#include "occ_spatch/fill/guesses.hpp"
#include "occ_spatch/fill/holes/guides.hpp"

namespace occ_spatch {
namespace {

Hole Described(const Loop& loop, std::vector<HoleSide> sides, const gp_Trsf& placement) {
  Hole hole;
  hole.number = loop.role.number;
  hole.sides = loop.corners;
  hole.size = loop.size;
  hole.place = gp_Pnt(loop.place).Transformed(placement);
  hole.outer_rim = loop.role.outer_rim;
  hole.construction = loop.role.construction;
  hole.crack = loop.role.crack;
  hole.island_of = loop.role.island_of;
  hole.joined_to = loop.role.joined_to;
  hole.rim = std::move(sides);
  std::sort(hole.rim.begin(), hole.rim.end(),
            [](const HoleSide& a, const HoleSide& b) { return a.number < b.number; });
  for (HoleSide& side : hole.rim) {
    side.place.Transform(placement);
    hole.gap = std::max(hole.gap, side.gap);
    hole.kink = std::max(hole.kink, side.kink);
    hole.curvature_jump = std::max(hole.curvature_jump, side.curvature_jump);
  }
  return hole;
}

void AddAxis(const TopoDS_Face& face, Hole& hole) {
  const BRepAdaptor_Surface surface(face, /*restricted*/ false);
  if (surface.GetType() == GeomAbs_SurfaceOfExtrusion)
    hole.axis = {gp::Origin(), surface.Direction()};
  if (surface.GetType() == GeomAbs_SurfaceOfRevolution) hole.axis = surface.AxeOfRevolution();
  const std::optional<Primitive> primitive = PrimitiveOf(face);
  if (!primitive || primitive->kind == PrimitiveKind::Plane) return;
  hole.axis = {primitive->origin, primitive->axis};
  hole.radius = primitive->radius;
  if (primitive->kind == PrimitiveKind::Torus) hole.minor_radius = primitive->second;
  if (primitive->kind == PrimitiveKind::Cone) hole.half_angle = Degrees(primitive->second);
}

void AddFilling(const Task& task, Hole& hole) {
  const Filling& filling = *task.filling;
  const double curvature = filling.measures.largest_curvature;
  hole.filled = true;
  hole.surface = filling.candidate.kind;
  hole.degree = filling.candidate.degree;
  hole.least_radius = curvature > 0 ? 1 / curvature : HUGE_VAL;
  hole.patch = filling.candidate.report;
  hole.patch.name = Text("hole ", task.Number());
  hole.guess = GuessOf(task);
  if (filling.candidate.faces.size() == 1) AddAxis(filling.candidate.faces.front(), hole);
  hole.axis.Transform(task.problem.placement);
}

void AddGuides(const Problem& problem, const Filling* filling, Hole& hole) {
  hole.guides = GuidesOf(problem);
  for (HoleGuide& guide : hole.guides) {
    guide.place.Transform(problem.placement);
    if (filling != nullptr) guide.distance = filling->measures.guides[guide.number - 1];
  }
}

}  // namespace

void Report(const Task& task, std::vector<Hole>& holes) {
  const Problem& problem = task.problem;
  const Filling* filling = task.filling && !task.refusal ? &*task.filling : nullptr;
  for (int l = 0; l < Size(problem.loops); ++l) {
    Hole& hole = holes[problem.loops[l].role.number - 1];
    hole = Described(problem.loops[l],
                     filling != nullptr ? filling->measures.sides[l] : SidesOf(problem, l),
                     problem.placement);
    if (filling != nullptr) AddFilling(task, hole);
    if (l == 0) AddGuides(problem, filling, hole);
    if (!task.refusal) continue;
    hole.problem = task.refusal->what();
    hole.cause = task.refusal->Cause();
  }
}

void ThrowIfFailed(const std::vector<Hole>& holes) {
  const auto failed = [](const Hole& hole) { return !hole.problem.empty() && IsFirstLoop(hole); };
  const auto first = std::find_if(holes.begin(), holes.end(), failed);
  if (first == holes.end()) return;
  const auto more = static_cast<int>(std::count_if(first + 1, holes.end(), failed));
  throw Error(ErrorCode::HoleNotFilled,
              ProblemOf(*first) +
                  (more > 0 ? " (" + Counted(more, "more hole") + " cannot be filled)" : ""));
}

}  // namespace occ_spatch
