#include "occ_spatch/patch/evaluate.hpp"

#include <algorithm>
#include <array>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/bernstein/horner.hpp"
#include "occ_spatch/bernstein/lanes.hpp"
#include "occ_spatch/bernstein/vectorized.hpp"
#include "occ_spatch/patch/domain.hpp"

namespace occ_spatch {
namespace {

/// A quantity with its derivatives along x and y.
struct Dual {
  double value, dx, dy;
};

Dual operator+(const Dual& a, const Dual& b) {
  return {a.value + b.value, a.dx + b.dx, a.dy + b.dy};
}
Dual operator*(const Dual& a, double b) { return {a.value * b, a.dx * b, a.dy * b}; }
Dual operator*(const Dual& a, const Dual& b) {
  return {a.value * b.value, a.dx * b.value + a.value * b.dx, a.dy * b.value + a.value * b.dy};
}
Dual operator/(const Dual& a, const Dual& b) {
  const double quotient = a.value / b.value;
  return {quotient, (a.dx - quotient * b.dx) / b.value, (a.dy - quotient * b.dy) / b.value};
}

template <class Number>
std::array<Number, 3> Surface(const SPatch& patch, const Domain& domain, const Number& x,
                              const Number& y, const Number& one) {
  std::array<Number, kMaxSides> lambda;
  domain.Wachspress(x, y, one, lambda.data());
  const auto sum =
      Horner<Number, kMaxDepth>(patch.Net(), patch.Sides(), patch.Depth(), lambda.data());
  return {sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3]};
}

}  // namespace

std::vector<gp_XYZ> Evaluate(const SPatch& patch, const std::vector<gp_XY>& points) {
  const Domain domain(patch.Sides());
  std::vector<gp_XYZ> values(points.size());
  Vectorized([&] {
    for (int first = 0; first < Size(points); first += kLanes) {
      const int count = std::min(kLanes, Size(points) - first);
      std::array<double, kLanes> x{};
      std::array<double, kLanes> y{};
      for (int k = 0; k < count; ++k) points[first + k].Coord(x[k], y[k]);
      const auto p =
          Surface(patch, domain, Lanes::Load(x.data()), Lanes::Load(y.data()), Lanes::All(1));
      for (int k = 0; k < count; ++k) values[first + k] = {p[0][k], p[1][k], p[2][k]};
    }
  });
  return values;
}

gp_Pnt SPatch::Value(const gp_Pnt2d& at) const {
  const auto p = Surface(*this, Domain(sides_), at.X(), at.Y(), 1.0);
  return {p[0], p[1], p[2]};
}

SPatch::Derivatives SPatch::D1(const gp_Pnt2d& at) const {
  const auto p = Surface<Dual>(*this, Domain(sides_), {at.X(), 1, 0}, {at.Y(), 0, 1}, {1, 0, 0});
  return {{p[0].value, p[1].value, p[2].value},
          {p[0].dx, p[1].dx, p[2].dx},
          {p[0].dy, p[1].dy, p[2].dy}};
}

}  // namespace occ_spatch
