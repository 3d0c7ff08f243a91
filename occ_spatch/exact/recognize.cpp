#include "occ_spatch/exact/recognize.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/close_pairs.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/exact/primitive_fit.hpp"

namespace occ_spatch {
namespace {

constexpr std::array<PrimitiveKind, 4> kKinds{PrimitiveKind::Cylinder, PrimitiveKind::Cone,
                                              PrimitiveKind::Sphere, PrimitiveKind::Torus};
// The search works on about this many points, and gives a kind up after so many starts in vain.
constexpr int kSearchPoints = 24;
constexpr int kMostVainStarts = 3;
// In the search, a tilt counts as much as the gap that it opens over this share of the radius.
constexpr double kSearchTilt = 0.1;
// In tolerances. A search that has come this near is worth finishing.
constexpr double kHopeful = 10;
// A trace that is a line or a circle within this share of the radius was drawn as one. The others
// are approximations, and in the last fit count for this much beside it. Normals count for still
// less: only as much as it takes to settle what the points leave free.
constexpr double kDrawnExactly = 1e-9;
constexpr double kApproximateWeight = 1e-2;
constexpr double kLastTilt = 1e-4;
// Within this share of the limit on the gap, no other kind is looked for. Beyond it, a more complex
// kind is taken first if it is so many times nearer.
constexpr double kPlainFit = 0.01;
constexpr double kFarBetter = 5;
// But it must run along the simpler one, within this sine. One that crosses it may be nearer only
// because the noise of the curves lies in its tangent planes, as a half-round's does at a bore.
constexpr double kMostRefinement = 0.2;
// In radii of the traces. A larger primitive is a plane or a cylinder that rounding has bent.
constexpr double kLargestRadius = 1e4;
// In degrees: a cone that is nearer than this to a cylinder or a plane is one.
constexpr double kLeastTaper = 1e-3;
constexpr double kLeastSlope = 0.05;

struct Found {
  Primitive primitive;
  double gap = 0;
  bool offered = false;
};

class Recognizer {
 public:
  Recognizer(const std::vector<Trace>& traces, const TraceLimits& limits,
             const std::function<bool(const Primitive&)>& take)
      : traces_(traces), take_(take) {
    int count = 0;
    for (const Trace& trace : traces_) count += Size(trace);
    for (const Trace& trace : traces_) {
      for (const TracePoint& at : trace) centre_ += at.point / count;
    }
    for (const Trace& trace : traces_) {
      for (const TracePoint& at : trace) unit_ = std::max(unit_, (at.point - centre_).Modulus());
    }
    limits_ = {limits.gap / unit_, limits.kink};
    const int stride = std::max(1, count / kSearchPoints);
    int index = 0;
    for (Trace& trace : traces_) {
      for (TracePoint& at : trace) at.point = (at.point - centre_) / unit_;
      const bool drawn = LineOf(trace, kDrawnExactly) || CircleOf(trace, kDrawnExactly);
      for (const TracePoint& at : trace) {
        all_.push_back({at, drawn ? 1 : kApproximateWeight, kLastTilt});
        if (index++ % stride != stride / 2) continue;
        few_.push_back({at, 1, kSearchTilt});
        spread_.push_back(at);
      }
    }
  }

  bool Run() {
    std::vector<Axis> axes = PlainAxes(traces_, spread_, limits_.gap);
    for (const PrimitiveKind kind : kKinds) {
      for (const PrimitiveFit& start : Starts(kind, axes)) {
        if (start.error <= limits_.gap && Finish(start.primitive)) return true;
      }
    }
    for (const Axis& axis : SoughtAxes(spread_)) axes.push_back(axis);
    for (const PrimitiveKind kind : kKinds) {
      // A start that leads to a surface that was refused does not count, since a rim that two
      // surfaces cut out lies on both.
      int misses = 0;
      for (const PrimitiveFit& start : Starts(kind, axes)) {
        const PrimitiveFit fit = Polish(start.primitive, few_, kHopeful * limits_.gap);
        if (fit.error > kHopeful * limits_.gap && ++misses == kMostVainStarts) break;
        if (fit.error <= kHopeful * limits_.gap && Finish(fit.primitive)) return true;
      }
    }
    return OfferTheRest();
  }

 private:
  std::vector<PrimitiveFit> Starts(PrimitiveKind kind, const std::vector<Axis>& axes) const {
    std::vector<PrimitiveFit> starts;
    for (const Axis& axis :
         kind == PrimitiveKind::Sphere ? std::vector<Axis>{{{}, {0, 0, 1}}} : axes) {
      if (const auto fit = FitAbout(axis, kind, few_)) starts.push_back(*fit);
    }
    std::stable_sort(
        starts.begin(), starts.end(),
        [](const PrimitiveFit& a, const PrimitiveFit& b) { return a.error < b.error; });
    return starts;
  }

  static bool IsProper(const Primitive& p) {
    if (!((p.radius > 0 || p.kind == PrimitiveKind::Torus) && std::abs(p.radius) < kLargestRadius))
      return false;
    const double taper = Degrees(std::abs(p.second));
    if (p.kind == PrimitiveKind::Cone) return taper > kLeastTaper && taper < 90 - kLeastSlope;
    return p.kind != PrimitiveKind::Torus || (p.second > 0 && p.second < kLargestRadius);
  }

  /// Whether two are one surface, as a torus without a hole and a sphere may be.
  static bool AreSame(const Primitive& a, const Primitive& b, double within) {
    const std::array<gp_XYZ, 4> probes{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    return std::all_of(probes.begin(), probes.end(), [&](const gp_XYZ& probe) {
      return std::abs(a.Distance(probe) - b.Distance(probe)) <= within;
    });
  }

  /// Two meridians fix a torus, though only to second order: the elbow between them.
  bool HasMeridians(const Primitive& torus) const {
    const auto meridian = [&](const Trace& trace) {
      const std::optional<gp_Circ> circle = CircleOf(trace, limits_.gap);
      return circle && std::abs(circle->Radius() - torus.second) <= limits_.gap &&
             std::abs(circle->Axis().Direction().XYZ() * torus.axis) * torus.second <= limits_.gap;
    };
    return torus.kind == PrimitiveKind::Torus &&
           std::all_of(traces_.begin(), traces_.end(), meridian) &&
           PlainAxes(traces_, spread_, limits_.gap).size() > 1;
  }

  /// Fits a primitive to all points, and offers it at once if the fit leaves no doubt.
  bool Finish(const Primitive& start) {
    const auto is_known = [&](const Primitive& p) {
      return std::any_of(found_.begin(), found_.end(), [&](const Found& other) {
        return AreSame(p, other.primitive, kPlainFit * limits_.gap);
      });
    };
    if (is_known(start)) return false;
    Primitive primitive = Polish(start, all_, 0).primitive;
    if (ExcessOf(primitive, traces_, limits_) > 1) primitive = start;
    if (!IsProper(primitive) || ExcessOf(primitive, traces_, limits_) > 1 || is_known(primitive) ||
        !(IsDetermined(primitive, few_) || HasMeridians(primitive)))
      return false;
    found_.push_back({primitive, ExcessOf(primitive, traces_, {limits_.gap, HUGE_VAL})});
    return found_.back().gap <= kPlainFit && OfferUpTo(found_.back());
  }

  /// Whether a surface is a far better version of another.
  bool Refines(const Found& better, const Found& other) const {
    const auto along = [&](const TracePoint& at) {
      return better.primitive.OffsetOf(at.point).normal.CrossMagnitude(
                 other.primitive.OffsetOf(at.point).normal) <= kMostRefinement;
    };
    return kFarBetter * better.gap < other.gap &&
           std::all_of(spread_.begin(), spread_.end(), along);
  }

  bool OfferOnce(Found& found) {
    return !std::exchange(found.offered, true) && Offer(found.primitive);
  }

  /// The simpler ones that it does not refine come before it.
  bool OfferUpTo(Found& plain) {
    const auto is_taken = [&](Found& other) {
      return other.primitive.kind < plain.primitive.kind && !Refines(plain, other) &&
             OfferOnce(other);
    };
    return std::any_of(found_.begin(), found_.end(), is_taken) || OfferOnce(plain);
  }

  bool OfferTheRest() {
    std::vector<std::tuple<bool, PrimitiveKind, double, int>> ranks;
    for (const Found& found : found_) {
      const auto refines = [&](const Found& other) {
        return !other.offered && Refines(other, found);
      };
      ranks.emplace_back(std::any_of(found_.begin(), found_.end(), refines), found.primitive.kind,
                         found.gap, Size(ranks));
    }
    std::sort(ranks.begin(), ranks.end());
    return std::any_of(ranks.begin(), ranks.end(),
                       [&](const auto& rank) { return OfferOnce(found_[std::get<int>(rank)]); });
  }

  /// As a drawing would have it: a cone widens along its axis, and other axes point up. The origin
  /// of a cylinder is at the start of the traces, and that of a cone at their wide end.
  Primitive Tidied(Primitive p) const {
    const bool cone = p.kind == PrimitiveKind::Cone;
    if (cone ? p.second < 0 : SkewHeight(p.axis) < 0) {
      p.axis.Reverse();
      p.second = std::abs(p.second);
    }
    if (!cone && p.kind != PrimitiveKind::Cylinder) return p;
    double level = cone ? -HUGE_VAL : HUGE_VAL;
    for (const WeightedPoint& point : all_) {
      const double z = (point.at.point - p.origin) * p.axis;
      level = cone ? std::max(level, z) : std::min(level, z);
    }
    p.origin += level * p.axis;
    p.radius += level * std::tan(p.second);
    return p;
  }

  bool Offer(const Primitive& found) const {
    Primitive primitive = Tidied(found);
    primitive.origin = centre_ + unit_ * primitive.origin;
    primitive.radius *= unit_;
    if (primitive.kind == PrimitiveKind::Torus) primitive.second *= unit_;
    return take_(primitive);
  }

  std::vector<Trace> traces_;  // About the centre, and in the unit.
  const std::function<bool(const Primitive&)>& take_;
  gp_XYZ centre_;
  double unit_ = 0;
  TraceLimits limits_;
  Trace spread_;
  WeightedPoints few_;
  WeightedPoints all_;
  std::vector<Found> found_;
};

}  // namespace

double ExcessOf(const Primitive& primitive, const std::vector<Trace>& traces,
                const TraceLimits& limits) {
  double gap = 0;
  double sine = 0;
  for (const Trace& trace : traces) {
    for (const TracePoint& at : trace) {
      const Primitive::Offset offset = primitive.OffsetOf(at.point);
      if (!std::isfinite(offset.distance)) return HUGE_VAL;
      gap = std::max(gap, std::abs(offset.distance));
      // At the apex of a cone any normal will do.
      if (primitive.kind != PrimitiveKind::Cone ||
          primitive.axis.CrossMagnitude(at.point - primitive.origin) > limits.gap)
        sine = std::max(sine, offset.normal.CrossMagnitude(at.normal));
    }
  }
  return std::max(gap / limits.gap, sine / Radians(limits.kink));
}

bool Recognize(const std::vector<Trace>& traces, const TraceLimits& limits,
               const std::function<bool(const Primitive&)>& take) {
  return Recognizer(traces, limits, take).Run();
}

}  // namespace occ_spatch
