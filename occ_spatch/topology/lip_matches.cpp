#include "occ_spatch/topology/lip_matches.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <tuple>

#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/base/close_pairs.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/brep/jet.hpp"

namespace occ_spatch {
namespace {

// Lips follow each other only if they are this many times longer than their gap. Shorter ones are
// merely near.
constexpr double kLengthsPerGap = 3;
// The bounds of the number of steps in which a curved lip is compared with another.
constexpr int kLeastLipSteps = 8;
constexpr int kMostLipSteps = 32;
// The cosine of the angle within which the chords of two polygons on one curve agree: 25°.
constexpr double kAlongside = 0.9;
// The sides of a lost face are parallel if its width varies by less than this share.
constexpr double kEvenWidth = 0.1;
// The sine of the least angle of a chamfer with its neighbours: 15°.
constexpr double kOblique = 0.25;
// A triangle that is more slender than this is a crack that opens towards a short edge.
constexpr double kStoutTriangle = 15;

double LimitOf(const SewingPlan& plan, const SewingStep& step, int a, int b) {
  return std::max(step.limits[plan.Lips()[a].border], step.limits[plan.Lips()[b].border]);
}

/// Widens the match by the distances of one lip from the other, until it exceeds `reach`.
void Widen(const SewingPlan& plan, int from, int to, double reach, LipMatch& match) {
  const int chords = plan.BorderOf(from).Chords(plan.Lips()[from].span);
  const int steps = std::clamp(chords, kLeastLipSteps, kMostLipSteps);
  for (int k = 1; k < steps && match.gap <= reach; ++k) {
    const gp_XYZ point = plan.PointOf(from, static_cast<double>(k) / steps);
    const double distance = plan.BorderOf(to).Nearest(point, plan.Lips()[to].span).distance;
    if (distance > match.gap) match.widest = point;
    match.gap = std::max(match.gap, distance);
  }
}

/// The nodes that a match would unite, at the start of its first lip and at the end.
std::array<std::pair<int, int>, 2> NodePairs(const SewingPlan& plan, const LipMatch& match) {
  const Lip& a = plan.Lips()[match.a];
  const Lip& b = plan.Lips()[match.b];
  const auto pair = [&](int p, int q) -> std::pair<int, int> {
    return std::minmax({plan.Node(p), plan.Node(q)});
  };
  return {pair(a.start, match.same_way ? b.start : b.end),
          pair(a.end, match.same_way ? b.end : b.start)};
}

std::optional<LipMatch> Follow(const SewingPlan& plan, int a, int b, double reach, double limit) {
  const Border& first = plan.BorderOf(a);
  const Border& second = plan.BorderOf(b);
  const double middle = first.At(plan.Lips()[a].span, 0.5);
  const Border::Foot foot = second.Nearest(first.Point(middle), plan.Lips()[b].span);
  if (foot.distance > reach) return std::nullopt;
  const bool same_way = first.Direction(middle) * second.Direction(foot.t) > 0;
  LipMatch match{a, b, same_way, foot.distance, first.Point(middle)};
  for (const double end : {0.0, 1.0}) {
    const gp_XYZ point = plan.PointOf(a, end);
    const double distance = (point - plan.PointOf(b, same_way ? end : 1 - end)).Modulus();
    if (distance > match.gap) match.widest = point;
    match.gap = std::max(match.gap, distance);
  }
  if (first.Type() != GeomAbs_Line || second.Type() != GeomAbs_Line) {
    Widen(plan, a, b, reach, match);
    Widen(plan, b, a, reach, match);
  }
  const auto [start, end] = NodePairs(plan, match);
  const bool tied = start.first == start.second && end.first == end.second && start != end;
  // What cuts leave at a corner may run beside any of the edges there.
  const double least =
      std::max(kLengthsPerGap * match.gap, plan.IsWhole(a) || plan.IsWhole(b) ? 0 : limit);
  const bool is_long = std::min(plan.Length(a), plan.Length(b)) > least;
  return match.gap <= reach && (tied || is_long) ? std::optional(match) : std::nullopt;
}

/// Whether the lips are the long sides of a lost face: straight or parallel, with an edge of the
/// model between their ends on both sides; or two sides of a stout triangle, with one.
bool BoundLostFace(const SewingPlan& plan, const LipMatch& match,
                   const std::set<std::pair<int, int>>& edges) {
  const auto [start, end] = NodePairs(plan, match);
  const auto is_corner = [](const std::pair<int, int>& nodes) {
    return nodes.first == nodes.second;
  };
  if (is_corner(start) != is_corner(end)) {
    return edges.count(is_corner(start) ? end : start) > 0 && plan.IsWhole(match.a) &&
           plan.IsWhole(match.b) && plan.Length(match.a) < kStoutTriangle * match.gap;
  }
  if (is_corner(start) || start == end || edges.count(start) == 0 || edges.count(end) == 0)
    return false;
  const auto is_straight = [&](int lip) {
    const double chord = (plan.PointOf(lip, 1) - plan.PointOf(lip, 0)).Modulus();
    return plan.Length(lip) - chord < 1e-9 * chord;
  };
  const auto is_even = [&](double share) {
    const Span span = plan.Lips()[match.b].span;
    return plan.BorderOf(match.b).Nearest(plan.PointOf(match.a, share), span).distance >
           (1 - kEvenWidth) * match.gap;
  };
  return (is_straight(match.a) && is_straight(match.b)) ||
         (is_even(0) && is_even(0.5) && is_even(1));
}

/// Where the end `t` of a lip lies on a `host` that it runs along: the host's parameter, and the
/// margin that a cut there must keep from others.
std::optional<std::pair<double, double>> JunctionOn(const SewingPlan& plan, const SewingStep& step,
                                                    int host, int lip, double t) {
  if (host == lip) return std::nullopt;
  const Border& border = plan.BorderOf(lip);
  const Span span = plan.Lips()[lip].span;
  const Border& other = plan.BorderOf(host);
  const Span along = plan.Lips()[host].span;
  const double limit = LimitOf(plan, step, lip, host);
  const double width = std::min(step.width, limit);
  // A later step may join ends as they are, so only a short edge of the model cuts near one.
  const bool is_short = plan.IsWhole(lip) && plan.Length(lip) < 2 * limit;
  const double margin = is_short ? std::min(kLengthsPerGap * width, limit) : limit;
  const Border::Foot foot = other.Nearest(border.Point(t), along);
  if (foot.distance > width || other.Length({along.from, foot.t}) <= margin ||
      other.Length({foot.t, along.to}) <= margin)
    return std::nullopt;
  // A lip that only touches the other, as at a cusp, has left it by its middle or by the end of the
  // other.
  const auto is_on = [&](const gp_XYZ& point, const Border& curve, Span part) {
    return curve.Nearest(point, part).distance <= width;
  };
  const double agreement = border.Direction(t) * other.Direction(foot.t);
  const bool onwards = (agreement > 0) == (t == span.from);
  if (std::abs(agreement) > kAlongside &&
      (is_on(plan.PointOf(lip, 0.5), other, along) ||
       is_on(other.Point(onwards ? along.to : along.from), border, span)))
    return std::pair(foot.t, margin);
  return std::nullopt;
}

}  // namespace

Fin FinOf(const SewingPlan& plan, int lip, const gp_XYZ& point) {
  const Border& border = plan.BorderOf(lip);
  const TopoDS_Face& face = plan.Faces()[border.Face()];
  Span range;
  const Handle(Geom2d_Curve) pcurve =
      BRep_Tool::CurveOnSurface(border.Edge(), face, range.from, range.to);
  if (!pcurve) return {lip, {}, {}};
  gp_Pnt2d uv;
  gp_Vec2d speed;
  pcurve->D1(border.Nearest(point, plan.Lips()[lip].span).t, uv, speed);
  const Jet jet = FaceSurface(face).At(uv.XY());
  const gp_XYZ along = (jet.du * speed.X() + jet.dv * speed.Y()) * (border.IsForward() ? 1 : -1);
  return {lip, Normalized(jet.Normal() ^ along), jet.Normal()};
}

std::vector<LipMatch> MatchLips(const SewingPlan& plan, const SewingStep& step, double reach) {
  const std::vector<int> free = plan.FreeLips();
  std::vector<gp_XYZ> centres;
  std::set<std::pair<int, int>> edges;
  double widest = 0;
  for (const int k : free) {
    const Lip& lip = plan.Lips()[k];
    centres.push_back((plan.PointOf(k, 0) + plan.PointOf(k, 1)) / 2);
    widest = std::max(widest, step.limits[lip.border]);
    if (plan.IsWhole(k) && plan.Length(k) < 2 * reach)
      edges.insert(std::minmax({plan.Node(lip.start), plan.Node(lip.end)}));
  }
  std::vector<LipMatch> matches;
  for (const auto& [i, j] : ClosePairs(centres, std::min(reach, widest))) {
    const double limit = LimitOf(plan, step, free[i], free[j]);
    const std::optional<LipMatch> match =
        Follow(plan, free[i], free[j], std::min(reach, limit), limit);
    if (match && (match->gap <= step.exact || !BoundLostFace(plan, *match, edges)))
      matches.push_back(*match);
  }
  std::sort(matches.begin(), matches.end(), [](const LipMatch& p, const LipMatch& q) {
    return std::tie(p.gap, p.a, p.b) < std::tie(q.gap, q.a, q.b);
  });
  return matches;
}

bool CutAtJunctions(SewingPlan& plan, const SewingStep& step) {
  const std::vector<int> free = plan.FreeLips();
  std::vector<Bnd_Box> boxes;
  for (const int lip : free) {
    Bnd_Box& box = boxes.emplace_back(plan.BorderOf(lip).Box(plan.Lips()[lip].span));
    box.SetGap(box.GetGap() + step.width);
  }
  const BoxTree tree(boxes);
  std::map<int, std::map<double, double>> cuts;  // For each lip, parameters and their margins.
  for (const int lip : free) {
    const Span span = plan.Lips()[lip].span;
    for (const double t : {span.from, span.to}) {
      Bnd_Box place;
      place.Add(gp_Pnt(plan.BorderOf(lip).Point(t)));
      for (const int k : tree.Meeting(place)) {
        if (const auto cut = JunctionOn(plan, step, free[k], lip, t)) cuts[free[k]].insert(*cut);
      }
    }
  }
  for (const auto& [first, places] : cuts) {
    int lip = first;
    for (const auto& [t, margin] : places) {
      if (plan.BorderOf(lip).Length({plan.Lips()[lip].span.from, t}) > margin)
        lip = plan.Cut(lip, t);
    }
  }
  return !cuts.empty();
}

bool BoundNarrowFace(const SewingPlan& plan, const LipMatch& match) {
  if (plan.FaceOf(match.a) != plan.FaceOf(match.b)) return false;
  const TopoDS_Face& face = plan.Faces()[plan.FaceOf(match.a)];
  const Border& a = plan.BorderOf(match.a);
  const Border& b = plan.BorderOf(match.b);
  Span range;
  const Handle(Geom2d_Curve) on_a = BRep_Tool::CurveOnSurface(a.Edge(), face, range.from, range.to);
  const Handle(Geom2d_Curve) on_b = BRep_Tool::CurveOnSurface(b.Edge(), face, range.from, range.to);
  if (!on_a || !on_b) return true;
  const double t = a.At(plan.Lips()[match.a].span, 0.5);
  const gp_XY here = on_a->Value(t).XY();
  const gp_XY there = on_b->Value(b.Nearest(a.Point(t), plan.Lips()[match.b].span).t).XY();
  const FaceSurface surface(face);
  const gp_XYZ start = surface.At(here).point;
  const double across = (surface.At(there).point - start).Modulus();
  return (surface.At((here + there) / 2).point - start).Modulus() <=
         across + match.gap + BRep_Tool::Tolerance(a.Edge());
}

bool BoundLostBlend(const SewingPlan& plan, int a, int b, double gap) {
  const auto is_oblique = [&](double share) {
    const gp_XYZ here = plan.PointOf(a, share);
    const Border& other = plan.BorderOf(b);
    const gp_XYZ across = other.Point(other.Nearest(here, plan.Lips()[b].span).t) - here;
    const auto leaves = [&](int lip, double way) {
      const Fin fin = FinOf(plan, lip, here);
      return std::abs(fin.normal * across) > kOblique * gap && way * (fin.inward * across) < 0;
    };
    return across.Modulus() > (1 - kEvenWidth) * gap && leaves(a, 1) && leaves(b, -1);
  };
  return is_oblique(0.1) && is_oblique(0.4) && is_oblique(0.8);
}

}  // namespace occ_spatch
