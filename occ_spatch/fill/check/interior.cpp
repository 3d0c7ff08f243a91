#include "occ_spatch/fill/check/interior.hpp"

#include <algorithm>
#include <cmath>

#include <BRepAlgoAPI_Check.hxx>
#include <BRepBndLib.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/base/disjoint_sets.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/fill/candidate/attach.hpp"
#include "occ_spatch/fill/holes/refusal.hpp"

namespace occ_spatch {
namespace {

// Stray poles inflate bounding boxes. This is in diameters of the hole, from its centre.
constexpr double kFarthestPole = 9;
// A bend that is this much sharper than any that the rim calls for is a fold in the making.
constexpr double kSharpestBend = 40;
// A face is hatched with a line for each row of poles and some to spare, within these bounds.
constexpr int kSpareLines = 4;
constexpr int kFewestLines = 8;
constexpr int kMostLines = 48;
// The climb to a peak of curvature starts with steps of about half the hatching's.
constexpr double kFirstStep = 1.0 / 24;
constexpr int kClimbingSteps = 7;
// The share of the tolerance by which the foot of a point may be off.
constexpr double kFootErrorShare = 0.01;

void CheckPoles(const Handle(Geom_Surface) & surface, const Loop& outer) {
  const auto bezier = Handle(Geom_BezierSurface)::DownCast(surface);
  const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface);
  if (!bezier && !spline) return;
  const NCollection_Array2<gp_Pnt>& poles = bezier ? bezier->Poles() : spline->Poles();
  for (int i = poles.LowerRow(); i <= poles.UpperRow(); ++i) {
    for (int j = poles.LowerCol(); j <= poles.UpperCol(); ++j) {
      if (!(poles(i, j).Distance(outer.centre) <= kFarthestPole * outer.radius))
        throw Refusal(HoleCause::Folds, "its surface runs wild beyond the rim");
    }
  }
}

/// Climbs from a point to the top of its peak of curvature.
double PeakNear(const FaceSampler& face, gp_XY uv, double peak) {
  gp_XY step = kFirstStep * (face.Domain().High() - face.Domain().Low());
  for (int round = 0; round < kClimbingSteps; ++round) {
    const gp_XY from = uv;
    for (const gp_XY& way : {gp_XY(1, 0), gp_XY(0, 1), gp_XY(-1, 0), gp_XY(0, -1)}) {
      const gp_XY next = from + way.Multiplied(step);
      if (!face.Domain().Contains(next)) continue;
      const double curvature = face.Surface().At(next, 2).LargestCurvature();
      if (curvature > peak) uv = next;
      peak = std::max(peak, curvature);
    }
    if ((uv - from).SquareModulus() == 0) step /= 2;
  }
  return peak;
}

/// @throws Refusal if the normal turns over between two points, or the curvature exceeds `most`.
double LargestCurvature(const Problem& problem, const FaceSampler& face, double most) {
  const FaceSampler::Point* sharpest = nullptr;
  double largest = 0;
  for (const auto* lines : {&face.Wires(), &face.Hatching()}) {
    for (const FaceSampler::Line& line : *lines) {
      gp_XYZ last;
      for (const FaceSampler::Point& point : line.points) {
        const gp_XYZ normal = point.jet.Normal();
        const double curvature = point.jet.LargestCurvature();
        if (normal * last < 0 || !(curvature <= most))
          throw Refusal(HoleCause::Folds,
                        "its surface folds near " + problem.Where(point.jet.point));
        last = normal;
        if (curvature > largest) sharpest = &point;
        largest = std::max(largest, curvature);
      }
    }
  }
  return sharpest == nullptr ? 0 : PeakNear(face, sharpest->uv, largest);
}

void CheckPoints(const Problem& problem, const std::vector<FaceSampler>& faces) {
  const double tolerance = problem.limits.gap;
  for (const gp_XYZ& point : problem.through) {
    const auto holds = [&](const FaceSampler& face) {
      const auto foot = face.Project(point, kFootErrorShare * tolerance);
      return foot && (foot->jet.point - point).Modulus() <= tolerance &&
             face.Domain().Contains(foot->uv);
    };
    if (std::none_of(faces.begin(), faces.end(), holds))
      throw Refusal(HoleCause::OutOfReach,
                    "the point " + problem.Where(point) + " is not over the hole");
  }
}

/// BRepCheck tries each wire against each other. So islands whose boxes are apart are checked in
/// separate batches, each with the outer wire, which comes first.
bool IsValidFace(const TopoDS_Face& face) {
  constexpr int kBatch = 16;
  const std::vector<TopoDS_Shape> wires = PartsOf(face, TopAbs_WIRE);
  if (Size(wires) <= kBatch) return BRepCheck_Analyzer(face).IsValid();
  std::vector<Bnd_Box> boxes(wires.size());
  for (int w = 1; w < Size(wires); ++w) BRepBndLib::Add(wires[w], boxes[w], false);
  const BoxTree tree(boxes);
  DisjointSets sets(Size(wires));
  for (int w = 1; w < Size(wires); ++w) {
    for (const int other : tree.Meeting(boxes[w])) sets.Unite(w, other);
  }
  std::vector<std::vector<int>> groups(wires.size());
  for (int w = 1; w < Size(wires); ++w) groups[sets.Find(w)].push_back(w);
  for (int g = 1; g < Size(groups);) {
    TopoDS_Shape part = face.EmptyCopied();
    BRep_Builder().Add(part, wires.front());
    for (; g < Size(groups) && part.NbChildren() <= kBatch; ++g) {
      for (const int w : groups[g]) BRep_Builder().Add(part, wires[w]);
    }
    if (!BRepCheck_Analyzer(part).IsValid()) return false;
  }
  return true;
}

}  // namespace

void InspectFaces(const Problem& problem, const Candidate& candidate, Measures& measures) {
  // An exact surface is what it is, even at the apex of a cone.
  const bool exact = IsExact(candidate);
  const double most = exact ? HUGE_VAL : kSharpestBend * CalledForCurvature(problem);
  for (const TopoDS_Face& face : candidate.faces) {
    if (!exact && !problem.wall) CheckPoles(BRep_Tool::Surface(face), problem.Outer());
    const int poles =
        candidate.kind == FillSurface::SPatch ? candidate.degree : FaceSurface(face).Detail();
    const FaceSampler& sampler = measures.samplers.emplace_back(
        face, std::clamp(poles + kSpareLines, kFewestLines, kMostLines), 2);
    measures.largest_curvature =
        std::max(measures.largest_curvature, LargestCurvature(problem, sampler, most));
  }
  CheckPoints(problem, measures.samplers);
  // An S-patch's wire is a convex polygon, and the converter has seen to the strict check.
  if (candidate.kind == FillSurface::SPatch) return;
  // The edges' tolerances were just measured, so this is for the wires: that they close, and
  // cross neither themselves nor each other.
  for (const TopoDS_Face& face : Attach(candidate, measures.deviations, RimEdges(problem)).faces) {
    if (!IsValidFace(face))
      throw Refusal(HoleCause::BadOutline,
                    "its rim touches or crosses itself, and bounds no valid face");
    if (problem.conversion.check && candidate.kind != FillSurface::Plane &&
        !BRepAlgoAPI_Check(face).IsValid())
      throw Refusal(HoleCause::NoSoundForm, "its face does not pass BRepAlgoAPI_Check");
  }
}

}  // namespace occ_spatch
