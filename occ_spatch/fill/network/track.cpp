#include "occ_spatch/fill/network/track.hpp"

#include <algorithm>
#include <cmath>

#include <Geom_TrimmedCurve.hxx>
#include <ShapeAnalysis_Curve.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/fill/network/intersection.hpp"

namespace occ_spatch {
namespace {

// A step turns by at most so many radians, and is at most this share of the reach.
constexpr double kTrackTurn = 0.2;
constexpr double kTrackStep = 1.0 / 12;
constexpr int kMostTrackSteps = 300;
constexpr int kNewtonSteps = 10;
// At a smaller sine two curves touch, and the place is ill defined.
constexpr double kLeastCrossing = 0.01;

struct CurvePoint {
  gp_XYZ point;
  gp_XYZ velocity;
};

CurvePoint PointOn(const Track& track, double t) {
  gp_Pnt point;
  gp_Vec velocity;
  track.curve->D1(t, point, velocity);
  return {point.XYZ(), velocity.XYZ()};
}

double Clamped(const Track& track, double t) {
  const auto [low, high] = std::minmax(track.parameters.front(), track.parameters.back());
  return std::clamp(t, low, high);
}

/// A step of a track.
struct Chord {
  Chord(const Track& track, int k)
      : middle((track.points[k - 1] + track.points[k]) / 2),
        length((track.points[k] - track.points[k - 1]).Modulus()),
        parameter((track.parameters[k - 1] + track.parameters[k]) / 2) {}

  /// Of a ball about its middle that holds its arc.
  double Radius() const { return 0.6 * length; }

  gp_XYZ middle;
  double length;
  double parameter;
};

class Follower {
 public:
  Follower(const gp_XYZ& point, const Carrier& a, const Carrier* b, const Scope& scope)
      : point_(point), a_(a), b_(b), scope_(scope) {}

  /// Adds the tracks along a curve, if it passes the point.
  void Follow(Handle(Geom_Curve) curve) {
    if (const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve))
      curve = trimmed->BasisCurve();
    gp_Pnt foot;
    double start = 0;
    if (ShapeAnalysis_Curve().Project(curve, point_, kConfusion, foot, start, false) >
        scope_.tolerance)
      return;
    for (const int way : {1, -1}) Follow(curve, start, way);
  }

  void Follow(const Handle(Geom_Curve) & curve, double start, int way) {
    const double end = curve->IsPeriodic() ? start + way * curve->Period()
                       : way > 0           ? curve->LastParameter()
                                           : curve->FirstParameter();
    Track track{curve, {start}, {curve->Value(start).XYZ()}};
    bool on = true;
    for (double t = start; on && way * (end - t) > 0 && scope_.Holds(track.points.back()) &&
                           Size(track.points) < kMostTrackSteps;) {
      const double step = StepAt(*curve, t);
      if (!(step > 0)) return;
      t = step < std::abs(end - t) ? t + way * step : end;
      track.parameters.push_back(t);
      track.points.push_back(curve->Value(t).XYZ());
      on = IsOnBoth(track.points.back());
    }
    // The last step may pass the end of a surface, so a track of one step is tried nearer by.
    if (Size(track.points) < 2 || track.LengthTo(end) < scope_.tolerance ||
        !IsOnBoth(curve->Value(start + (track.parameters[1] - start) / 8).XYZ()))
      return;
    complete = complete || (on && (curve->IsPeriodic() || !scope_.Holds(track.points.back())));
    tracks.push_back(std::move(track));
  }

  std::vector<Track> tracks;
  bool complete = false;  ///< A curve has stayed on both surfaces for as far as matters.

 private:
  bool IsOnBoth(const gp_XYZ& point) const {
    return a_.Distance(point) <= scope_.tolerance &&
           (b_ == nullptr || b_->Distance(point) <= scope_.tolerance);
  }

  double StepAt(const Geom_Curve& curve, double t) const {
    gp_Pnt point;
    gp_Vec velocity;
    gp_Vec acceleration;
    curve.D2(t, point, velocity, acceleration);
    const double speed = velocity.Magnitude();
    if (speed < kConfusion) return 0;
    return std::min({kTrackStep * scope_.reach / speed,
                     kTrackStep * (curve.LastParameter() - curve.FirstParameter()),
                     kTrackTurn * speed / std::max(acceleration.Magnitude(), kConfusion)});
  }

  gp_XYZ point_;
  const Carrier& a_;
  const Carrier* b_;
  const Scope& scope_;
};

}  // namespace

std::optional<double> Track::Passing(const gp_XYZ& point, double tolerance) const {
  for (int k = 1; k < Size(points); ++k) {
    const Chord chord(*this, k);
    if ((point - chord.middle).Modulus() > chord.Radius() + tolerance) continue;
    double t = chord.parameter;
    for (int step = 0; step < kNewtonSteps; ++step) {
      const CurvePoint at = PointOn(*this, t);
      t = Clamped(*this, t + (point - at.point) * at.velocity / at.velocity.SquareModulus());
    }
    if (curve->Value(t).Distance(point) <= tolerance) return t;
  }
  return std::nullopt;
}

double Track::LengthTo(double parameter) const {
  double length = 0;
  for (int k = 1; k < Size(points); ++k) {
    const double share = (parameter - parameters[k - 1]) / (parameters[k] - parameters[k - 1]);
    length += std::clamp(share, 0.0, 1.0) * Chord(*this, k).length;
  }
  return length;
}

gp_XYZ Track::Heading() const {
  return Normalized((parameters[1] - parameters[0]) * PointOn(*this, parameters[0]).velocity);
}

std::vector<Track> TracksFrom(const gp_XYZ& point, const Carrier& a, const Carrier* b,
                              const std::vector<Handle(Geom_Curve)>& known,
                              const std::vector<gp_XYZ>& goals, const Scope& scope) {
  Follower follower(point, a, b, scope);
  for (const Handle(Geom_Curve) & curve : known) follower.Follow(curve);
  if (b == nullptr) return follower.tracks;
  for (const Carrier* carrier : {&a, b}) {
    if (follower.complete || carrier->Type() == GeomAbs_Plane) continue;
    const gp_XY uv = carrier->Foot(point).uv;
    follower.Follow(carrier->Surface()->UIso(uv.X()));
    follower.Follow(carrier->Surface()->VIso(uv.Y()));
  }
  if (follower.complete) return follower.tracks;
  const std::vector<Handle(Geom_Curve)> exact = LinesAndConics(point, a, *b, scope.tolerance);
  for (const Handle(Geom_Curve) & curve : exact) follower.Follow(curve);
  if (!exact.empty()) return follower.tracks;
  for (const int way : {1, -1}) {
    if (const Handle(Geom_Curve) curve = Intersection(point, a, *b, way, goals, scope))
      follower.Follow(curve, 0, 1);
  }
  return follower.tracks;
}

std::vector<std::array<double, 2>> Crossings(const Track& a, const Track& b, double tolerance) {
  std::vector<std::array<double, 2>> found;
  for (int i = 1; i < Size(a.points); ++i) {
    const Chord first(a, i);
    for (int j = 1; j < Size(b.points); ++j) {
      const Chord second(b, j);
      if ((first.middle - second.middle).Modulus() > first.Radius() + second.Radius()) continue;
      double s = first.parameter;
      double t = second.parameter;
      bool crossed = false;
      for (int step = 0; step < kNewtonSteps; ++step) {
        const auto [p, u] = PointOn(a, s);
        const auto [q, v] = PointOn(b, t);
        const gp_XYZ normal = u ^ v;
        crossed = normal.Modulus() > kLeastCrossing * u.Modulus() * v.Modulus();
        if (!crossed) break;
        s = Clamped(a, s + ((q - p) ^ v) * normal / normal.SquareModulus());
        t = Clamped(b, t + ((q - p) ^ u) * normal / normal.SquareModulus());
      }
      const gp_Pnt point = a.curve->Value(s);
      const auto same = [&](const std::array<double, 2>& other) {
        return a.curve->Value(other[0]).Distance(point) <= tolerance;
      };
      if (crossed && b.curve->Value(t).Distance(point) <= tolerance &&
          std::none_of(found.begin(), found.end(), same))
        found.push_back({s, t});
    }
  }
  return found;
}

}  // namespace occ_spatch
