#include "occ_spatch/bernstein/bezier.hpp"

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/bernstein/labels.hpp"

namespace occ_spatch {

Point4 Evaluate(const BezierCurve& curve, double t) {
  const int degree = Size(curve) - 1;
  Point4 sum{};
  double power = 1;
  for (int j = 0; j <= degree; ++j, power *= t) {
    sum = Scaled(1 - t, sum);
    AddScaled(sum, Binomial(degree, j) * power, curve[j]);
  }
  return sum;
}

BezierCurve Segment(BezierCurve curve, double from, double to) {
  const int degree = Size(curve) - 1;
  for (int level = 1; level <= degree; ++level) {
    for (int j = degree; j >= level; --j) curve[j] = Lerp(curve[j - 1], curve[j], to);
  }
  for (int level = 1; level <= degree; ++level) {
    for (int j = 0; j <= degree - level; ++j) curve[j] = Lerp(curve[j], curve[j + 1], from / to);
  }
  return curve;
}

}  // namespace occ_spatch
