#include "occ_spatch/topology/border.hpp"

#include <algorithm>
#include <cmath>

#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopoDS_Vertex.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/vectors.hpp"

namespace occ_spatch {
namespace {

// A chord is halved while the curve's middle is further from its own than this share of its length.
constexpr double kChordSag = 0.04;
constexpr int kChordHalvings = 6;
// Before that, a curve has a chord for each pole, within these bounds.
constexpr int kLeastBorderChords = 4;
constexpr int kMostBorderChords = 128;
// Gauss–Newton gains several digits a step on a point that is near the curve.
constexpr int kFootSteps = 12;

}  // namespace

bool Border::IsUsable(const TopoDS_Edge& edge) {
  TopLoc_Location location;
  Span span;
  return BRep_Tool::Curve(edge, location, span.from, span.to) && span.from < span.to &&
         !Precision::IsInfinite(span.from) && !Precision::IsInfinite(span.to) &&
         !TopExp::FirstVertex(edge).IsNull() && !TopExp::LastVertex(edge).IsNull();
}

Border::Border(const TopoDS_Edge& edge, int face) : edge_(edge), face_(face) {
  Span span;
  const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, span.from, span.to);
  curve_.Load(curve, span.from, span.to);
  const bool has_poles = Type() == GeomAbs_BSplineCurve || Type() == GeomAbs_BezierCurve;
  const int poles =
      std::clamp(has_poles ? curve_.NbPoles() : 0, kLeastBorderChords, kMostBorderChords);
  const int chords = Type() == GeomAbs_Line ? 1 : poles;
  corners_.push_back({span.from, Point(span.from), 0});
  for (int k = 1; k < chords; ++k)
    AddChords(span.from + (span.to - span.from) * k / chords, kChordHalvings);
  AddChords(span.to, kChordHalvings);
}

void Border::AddChords(double to, int halvings) {
  const Corner last = corners_.back();
  const gp_XYZ end = Point(to);
  const double length = (end - last.point).Modulus();
  const double middle = (last.t + to) / 2;
  const double sag = (Point(middle) - (last.point + end) / 2).Modulus();
  if (halvings > 0 && sag > kChordSag * length + kConfusion) {
    AddChords(middle, halvings - 1);
    AddChords(to, halvings - 1);
  } else {
    corners_.push_back({to, end, last.length + length});
  }
}

int Border::ChordAt(double t) const {
  const auto after = std::partition_point(corners_.begin() + 1, corners_.end() - 1,
                                          [&](const Corner& corner) { return corner.t <= t; });
  return static_cast<int>(after - corners_.begin()) - 1;
}

gp_XYZ Border::Direction(double t) const {
  const int k = ChordAt(t);
  return Normalized(corners_[k + 1].point - corners_[k].point);
}

double Border::LengthTo(double t) const {
  const Corner& a = corners_[ChordAt(t)];
  const Corner& b = corners_[ChordAt(t) + 1];
  return a.length + (b.length - a.length) * (t - a.t) / (b.t - a.t);
}

double Border::At(Span span, double share) const {
  const double length = LengthTo(span.from) + share * Length(span);
  const auto b = std::partition_point(corners_.begin() + 1, corners_.end() - 1,
                                      [&](const Corner& corner) { return corner.length < length; });
  const auto a = b - 1;
  const double along = b->length > a->length ? (length - a->length) / (b->length - a->length) : 0;
  return std::clamp(a->t + along * (b->t - a->t), span.from, span.to);
}

Bnd_Box Border::Box(Span span) const {
  Bnd_Box box;
  box.Add(gp_Pnt(Point(span.from)));
  box.Add(gp_Pnt(Point(span.to)));
  for (int k = ChordAt(span.from); k <= ChordAt(span.to); ++k) {
    if (corners_[k].t > span.from) box.Add(gp_Pnt(corners_[k].point));
    if (Type() != GeomAbs_Line)
      box.Enlarge(kChordSag * (corners_[k + 1].length - corners_[k].length));
  }
  return box;
}

Border::Foot Border::Descend(const gp_XYZ& point, double t, Span span) const {
  Foot best{t, HUGE_VAL};
  for (int step = 0; step < kFootSteps; ++step) {
    gp_Pnt place;
    gp_Vec speed;
    curve_.D1(t, place, speed);
    const gp_XYZ miss = point - place.XYZ();
    if (miss.Modulus() >= best.distance) {
      t = (t + best.t) / 2;
      continue;
    }
    best = {t, miss.Modulus()};
    if (speed.SquareMagnitude() == 0) break;
    t = std::clamp(t + miss * speed.XYZ() / speed.SquareMagnitude(), span.from, span.to);
    if (std::abs(t - best.t) * speed.Magnitude() < 1e-3 * (kConfusion + best.distance)) break;
  }
  return best;
}

Border::Foot Border::Nearest(const gp_XYZ& point, Span span) const {
  // On each chord, the foot and a distance that the curve cannot beat there.
  std::vector<Foot> starts;
  for (int k = ChordAt(span.from); k <= ChordAt(span.to); ++k) {
    const Corner& a = corners_[k];
    const Corner& b = corners_[k + 1];
    const gp_XYZ chord = b.point - a.point;
    const double square = chord.SquareModulus();
    const double along = square > 0 ? std::clamp((point - a.point) * chord / square, 0.0, 1.0) : 0;
    const double distance = (a.point + along * chord - point).Modulus();
    starts.push_back({std::clamp(a.t + along * (b.t - a.t), span.from, span.to),
                      distance - kChordSag * std::sqrt(square)});
  }
  const auto nearer = [](const Foot& a, const Foot& b) { return a.distance < b.distance; };
  std::swap(starts.front(), *std::min_element(starts.begin(), starts.end(), nearer));
  Foot best{span.from, HUGE_VAL};
  for (const Foot& start : starts) {
    if (nearer(start, best)) best = std::min(best, Descend(point, start.t, span), nearer);
  }
  return best;
}

}  // namespace occ_spatch
