#include "occ_spatch/fair/flatten.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"

namespace occ_spatch {
namespace {

// A corner tells the normal only if its tangents are well apart, and not near a cusp.
constexpr double kLeastCornerSine = 0.2;
// In degrees. Exporters leave a smaller turn between edges that were meant to be tangent. At a
// cusp the sign of the turn is noise.
constexpr double kLeastCorner = 2;
constexpr double kCusp = 177;
// In mm. A shorter chord has no direction.
constexpr double kVoidChord = 1e-12;
// A box must be below this share of another to be smaller by more than the sampling accounts for.
constexpr double kClearlyTighter = 0.993;
// The sine of a slope of 58°, beyond which a projection shortens the rim by about half.
constexpr double kSteepRim = 0.85;
// The square of the length over the area of a rectangle that is 13 times as long as it is wide.
constexpr double kStripSlenderness = 60;
// With more corners, straight sides no longer tell the shape of a rim.
constexpr int kMostPolygonCorners = 8;

bool IsJoint(const RimLoop& loop, int k) { return loop[Wrap(k, Size(loop))].share == 0; }

double ChordAfter(const RimLoop& loop, int k) {
  const int n = Size(loop);
  return IsJoint(loop, k + 1) ? 0 : (loop[(k + 1) % n].point - loop[k % n].point).Modulus();
}

/// The turn of the tangent from sample k − 1 to sample k, about the normal. A cusp counts as
/// convex.
double TurnBefore(const RimLoop& loop, int k) {
  const RimSample& before = loop[Wrap(k - 1, Size(loop))];
  const double turn =
      AngleAbout(before.tangent, loop[k].tangent, Normalized(before.normal + loop[k].normal));
  return turn < Radians(-kCusp) ? turn + 2 * kPi : turn;
}

double TotalTurn(const RimLoop& loop) {
  double total = 0;
  for (int k = 0; k < Size(loop); ++k) total += TurnBefore(loop, k);
  return total;
}

/// Carries the normal from one sample to a later one without twist, and then spreads the twist
/// that takes it to the `goal` there. A goal that is not `oriented` may be turned over.
void Carry(RimLoop& loop, int from, int to, const gp_XYZ& goal, bool oriented) {
  const int n = Size(loop);
  std::vector<double> lengths{0};
  gp_XYZ normal = loop[from % n].normal;
  // The twist is that of the side that arrives at a corner, so it is taken about that side's
  // tangent.
  const int arrival = IsJoint(loop, to) ? to - 1 : to;
  for (int k = from + 1; k <= arrival; ++k) {
    normal = SquareTo(normal, loop[k % n].tangent);
    if (k < to) loop[k % n].normal = normal;
    lengths.push_back(lengths.back() + ChordAfter(loop, k - 1));
  }
  RimSample& last = loop[to % n];
  last.normal = oriented || goal * normal >= 0 ? goal : goal.Reversed();
  const double twist = AngleAbout(normal, last.normal, loop[arrival % n].tangent);
  for (int k = from + 1; k < to && lengths.back() > 0; ++k) {
    RimSample& sample = loop[k % n];
    const double angle = twist * lengths[k - from] / lengths.back();
    sample.normal =
        std::cos(angle) * sample.normal + std::sin(angle) * (sample.tangent ^ sample.normal);
  }
}

gp_XYZ MeanNormal(const SampledRim& rim) { return Normalized(VectorArea(rim.loops.front())); }

void Project(SampledRim& rim) {
  const gp_XYZ normal = MeanNormal(rim);
  const RimSample origin = rim.loops.front().front();
  const gp_XYZ x = SquareTo(origin.tangent, normal);
  for (RimLoop& loop : rim.loops) {
    for (RimSample& sample : loop) {
      const gp_XYZ offset = sample.point - origin.point;
      sample.uv = {offset * x, offset * (normal ^ x)};
    }
  }
}

bool IsSharp(const RimLoop& loop, int k) {
  return IsJoint(loop, k) && std::abs(TurnBefore(loop, k)) > Radians(kLeastCorner);
}

/// The direction of each chord in the plane. The turns fall short of a full one by the surface's
/// total curvature, which is shared out along the rim, or if it is to be `straight`, at the
/// corners.
std::vector<double> Headings(const RimLoop& loop, bool straight) {
  const int n = Size(loop);
  std::vector<double> turns(n);
  std::vector<double> shares(n);
  double defect = 2 * kPi;
  double all_shares = 0;
  for (int k = 0; k < n; ++k) {
    turns[k] = straight && !IsSharp(loop, k) ? 0 : TurnBefore(loop, k);
    shares[k] = straight ? std::max(0.0, std::sin(turns[k])) : ChordAfter(loop, k + n - 1);
    defect -= turns[k];
    all_shares += shares[k];
  }
  std::vector<double> headings(n);
  double heading = 0;
  for (int k = 0; k < n; ++k) {
    const double turn = turns[(k + 1) % n] + defect * shares[(k + 1) % n] / all_shares;
    headings[k] = heading + turn / 2;
    heading += turn;
  }
  return headings;
}

void Unroll(RimLoop& loop, bool straight) {
  const int n = Size(loop);
  const std::vector<double> headings = Headings(loop, straight);
  // The chords take up what keeps the polygon from closing: evenly, or the long sides the most.
  std::vector<gp_XY> chords(n);
  std::vector<double> shares(n);
  gp_XY miss;
  double all_shares = 0;
  for (int first = 0, end = 1; first < n; first = end++) {
    while (end < n && !IsSharp(loop, end)) ++end;
    double side = 0;
    for (int k = first; k < end; ++k) side += ChordAfter(loop, k);
    for (int k = first; k < end; ++k) {
      chords[k] = ChordAfter(loop, k) * gp_XY(std::cos(headings[k]), std::sin(headings[k]));
      shares[k] = ChordAfter(loop, k) * (straight ? side : 1);
      miss += chords[k];
      all_shares += shares[k];
    }
  }
  gp_XY at;
  for (int k = 0; k < n; ++k) {
    loop[k].uv = at;
    at += chords[k] - shares[k] / all_shares * miss;
  }
}

gp_XY InFrame(const gp_XY& point, const gp_XY& axis) { return {axis * point, axis ^ point}; }

/// The chord of the outer loop along which the bounding box is smallest. The first wins a near tie,
/// so that rounding does not decide for a symmetric rim.
gp_XY TightestAxis(const RimLoop& loop) {
  constexpr int kMostTries = 120;  // Every 3° on a round rim.
  gp_XY best(1, 0);
  double least = std::numeric_limits<double>::max();
  for (int k = 1; k < Size(loop); k += 1 + Size(loop) / kMostTries) {
    if (IsJoint(loop, k) || (loop[k].uv - loop[k - 1].uv).Modulus() < kVoidChord) continue;
    const gp_XY axis = (loop[k].uv - loop[k - 1].uv).Normalized();
    gp_XY low = InFrame(loop[0].uv, axis);
    gp_XY high = low;
    for (const RimSample& sample : loop) {
      const gp_XY p = InFrame(sample.uv, axis);
      low = {std::min(low.X(), p.X()), std::min(low.Y(), p.Y())};
      high = {std::max(high.X(), p.X()), std::max(high.Y(), p.Y())};
    }
    if (const double area = (high - low).X() * (high - low).Y(); area < kClearlyTighter * least) {
      least = area;
      best = axis;
    }
  }
  return best;
}

}  // namespace

gp_XYZ VectorArea(const RimLoop& loop) {
  gp_XYZ area;
  for (int k = 2; k < Size(loop); ++k) {
    area += ((loop[k - 1].point - loop[0].point) ^ (loop[k].point - loop[0].point)) / 2;
  }
  return area;
}

void GuessNormals(RimLoop& loop) {
  const int n = Size(loop);
  const auto tangent = [&](int k) { return loop[Wrap(k, n)].kink_limit > 0; };
  const auto corner = [&](int k) { return loop[Wrap(k - 1, n)].tangent ^ loop[k].tangent; };
  std::vector<int> anchors;
  for (int k = 0; k < n; ++k) {
    if (tangent(k) || (IsJoint(loop, k) && corner(k).Modulus() > kLeastCornerSine))
      anchors.push_back(k);
  }
  if (anchors.size() < 2) {
    const gp_XYZ mean = Normalized(VectorArea(loop));
    for (RimSample& sample : loop) sample.normal = SquareTo(mean, sample.tangent);
    return;
  }
  const auto first = std::find_if(anchors.begin(), anchors.end(), tangent);
  const bool oriented = first != anchors.end();
  if (oriented) std::rotate(anchors.begin(), first, anchors.end());
  if (!oriented) loop[anchors[0]].normal = Normalized(corner(anchors[0]));
  for (int a = 0; a < Size(anchors); ++a) {
    const int next = anchors[(a + 1) % Size(anchors)];
    const bool known = tangent(next) || next == anchors[0];
    Carry(loop, anchors[a], next > anchors[a] ? next : next + n,
          known ? gp_XYZ(loop[next].normal) : Normalized(corner(next)), known);
  }
  if (oriented || TotalTurn(loop) >= 0) return;
  for (RimSample& sample : loop) sample.normal.Reverse();
}

bool Flatten(SampledRim& rim, Flattening flattening) {
  if (flattening == Flattening::Projection) {
    Project(rim);
  } else {
    Unroll(rim.loops.front(), flattening == Flattening::Straightening);
  }
  const gp_XY axis = TightestAxis(rim.loops.front());
  for (RimLoop& loop : rim.loops) {
    for (RimSample& sample : loop) sample.uv = InFrame(sample.uv, axis);
  }
  const Region region =
      RegionOf(flattening == Flattening::Projection ? rim : SampledRim{{rim.loops[0]}, {}});
  return SignedArea(region.Polygons().front()) > 0 && !region.Crossing();
}

std::vector<Flattening> FlatteningsFor(const SampledRim& rim) {
  const RimLoop& outer = rim.loops.front();
  const gp_XYZ normal = MeanNormal(rim);
  double steepest = 0;  // The sine of the rim's slope.
  double length = 0;
  int corners = 0;
  for (int k = 0; k < Size(outer); ++k) {
    steepest = std::max(steepest, std::abs(outer[k].tangent * normal));
    length += ChordAfter(outer, k);
    corners += IsJoint(outer, k) && TurnBefore(outer, k) > Radians(kLeastCorner) ? 1 : 0;
  }
  const bool polygon = corners >= 3 && corners <= kMostPolygonCorners && rim.loops.size() == 1;
  const bool strip = length * length > kStripSlenderness * VectorArea(outer).Modulus();
  std::vector<Flattening> order{Flattening::Projection, Flattening::Unrolling};
  if (steepest > kSteepRim) std::swap(order[0], order[1]);
  if (polygon) order.insert(order.begin() + (strip ? 0 : 1), Flattening::Straightening);
  return order;
}

Region RegionOf(const SampledRim& rim) {
  std::vector<Region::Polygon> polygons;
  for (const RimLoop& loop : rim.loops) {
    Region::Polygon& polygon = polygons.emplace_back();
    for (const RimSample& sample : loop) {
      if (sample.share < 1) polygon.push_back(sample.uv);
    }
  }
  return Region(std::move(polygons));
}

}  // namespace occ_spatch
