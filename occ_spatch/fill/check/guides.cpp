#include "occ_spatch/fill/check/guides.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/fill/holes/proximity.hpp"
#include "occ_spatch/fill/holes/refusal.hpp"

namespace occ_spatch {
namespace {

// The steps along a guide that is as long as the hole is wide: for each row of poles. And along any
// guide: the fewest, and for each of its own spans up to a bound.
constexpr int kGuideStepsForPole = 9;
constexpr int kFewestSteps = 32;
constexpr int kStepsForSpan = 4;
constexpr int kMostGuideSpans = 200;
// The share of the tolerance by which a foot may be off.
constexpr double kGuideFootShare = 0.01;

/// Follows a curve across some faces.
class Tracker {
 public:
  Tracker(const Problem& problem, const std::vector<FaceSampler>& faces)
      : problem_(problem), faces_(faces), accuracy_(kGuideFootShare * problem.limits.gap) {}

  double DistanceOf(const gp_XYZ& point) {
    const auto abreast = [&](const Jet& jet) {
      return jet.Normal().CrossMagnitude(point - jet.point) <= accuracy_;
    };
    if (face_ != nullptr && SeekFoot(face_->Surface(), point, abreast, foot_) &&
        face_->Domain().Contains(foot_.uv))
      return (foot_.jet.point - point).Modulus();
    double inside = HUGE_VAL;
    double anywhere = HUGE_VAL;
    for (const FaceSampler& face : faces_) {
      const std::optional<SurfacePoint> foot = face.Project(point, accuracy_);
      const double distance = foot ? (foot->jet.point - point).Modulus() : HUGE_VAL;
      anywhere = std::min(anywhere, distance);
      if (!(distance < inside) || !face.Domain().Contains(foot->uv)) continue;
      inside = distance;
      face_ = &face;
      foot_ = *foot;
    }
    return inside <= problem_.limits.gap ? inside : std::min(inside, NearRim(point, anywhere));
  }

 private:
  /// For a point with a foot outside the polygons that stand for the faces' wires.
  double NearRim(const gp_XYZ& point, double from_surface) const {
    double from_rim = HUGE_VAL;
    for (const Loop& loop : problem_.loops)
      from_rim = std::min(from_rim, NearestOn(loop.edges, point, HUGE_VAL).distance);
    if (from_surface > problem_.limits.gap) return from_rim;
    const auto near_wire = [&](const FaceSampler& face) {
      return face.IsNearRim(point, accuracy_);
    };
    if (std::any_of(faces_.begin(), faces_.end(), near_wire)) return from_surface;
    throw Refusal(HoleCause::GuidesDisagree,
                  "a guide runs beyond the rim near " + problem_.Where(point));
  }

  const Problem& problem_;
  const std::vector<FaceSampler>& faces_;
  double accuracy_;
  const FaceSampler* face_ = nullptr;  // Of the latest foot.
  SurfacePoint foot_;
};

}  // namespace

RimMiss MeasureGuides(const Problem& problem, Measures& measures) {
  int poles = 0;
  for (const FaceSampler& face : measures.samplers)
    poles = std::max(poles, face.Surface().Detail());
  RimMiss miss;
  for (int g = 0; g < Size(problem.guides); ++g) {
    const BoundaryEdge& guide = problem.guides[g];
    const double widths = std::min(2.0, guide.Length() / problem.Outer().radius);
    const int steps = std::max({kFewestSteps, static_cast<int>(kGuideStepsForPole * poles * widths),
                                kStepsForSpan * std::min(guide.Spans(), kMostGuideSpans)});
    Tracker tracker(problem, measures.samplers);
    double& farthest = measures.guides.emplace_back();
    for (int k = 0; k <= steps; ++k) {
      const gp_XYZ point = guide.Point(1.0 * k / steps);
      const double distance = tracker.DistanceOf(point);
      farthest = std::max(farthest, distance);
      miss.Add({distance / problem.limits.gap, 0, 0}, point, kOnGuide, g, kMeasuredShare);
    }
  }
  return miss;
}

}  // namespace occ_spatch
