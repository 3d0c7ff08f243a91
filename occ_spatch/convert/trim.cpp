#include "occ_spatch/convert/trim.hpp"

namespace occ_spatch {
namespace {

double Denominator(double ratio, double t) { return 1 - t + t * ratio; }

}  // namespace

gp_XY Trim::At(double t) const {
  gp_XY point;
  for (const int c : {1, 2}) {
    const double share = t * ratio.Coord(c) / Denominator(ratio.Coord(c), t);
    point.SetCoord(c, t == 1 ? end.Coord(c) : start.Coord(c) + share * (end - start).Coord(c));
  }
  return point;
}

Trim Trim::Part(double first, double last) const {
  const double a = (first - from) / (to - from);
  const double b = (last - from) / (to - from);
  const auto part_ratio = [&](double r) {
    return r == 1 ? 1 : Denominator(r, b) / Denominator(r, a);
  };
  return {kind, side, first, last, At(a), At(b), {part_ratio(ratio.X()), part_ratio(ratio.Y())}};
}

BezierCurve Trim::Curve() const {
  const Point4 first{start.X(), start.Y(), 0, 1};
  const Point4 last{end.X(), end.Y(), 0, 1};
  const double p = ratio.X();
  const double q = ratio.Y();
  if (p == 1 && q == 1) return {first, last};
  // Over the common denominator ((1−t) + tp)((1−t) + tq).
  const gp_XY middle(start.X() + p / (p + q) * (end - start).X(),
                     start.Y() + q / (p + q) * (end - start).Y());
  return {first, Scaled((p + q) / 2, {middle.X(), middle.Y(), 0, 1}), Scaled(p * q, last)};
}

}  // namespace occ_spatch
