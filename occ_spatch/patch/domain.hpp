#pragma once

#include <vector>

#include <gp_XY.hxx>
#include <gp_XYZ.hxx>

#include "occ_spatch/base/size.hpp"

namespace occ_spatch {

/// The regular polygon in the unit circle. All indices are taken modulo n. A gp_XYZ here is a
/// homogeneous point of the plane, (wx, wy, w), or a line.
class Domain {
 public:
  explicit Domain(int sides);

  int Sides() const { return Size(vertices_); }
  const gp_XY& Vertex(int i) const { return vertices_[Wrap(i, Sides())]; }
  gp_XY OnSide(int i, double t) const { return (1 - t) * Vertex(i) + t * Vertex(i + 1); }

  /// The coefficients of hᵢ, which is 0 on side i and 1 at the centre.
  const gp_XYZ& Line(int i) const { return lines_[Wrap(i, Sides())]; }

  bool Contains(const gp_XY& point) const;

  /// The point turned about the centre, so that V₀ goes to V_steps.
  gp_XY Turned(const gp_XY& point, int steps) const;

  /// Writes the n Wachspress coordinates λᵢ = wᵢ / Σw, where wᵢ = ∏ hⱼ over j ≠ i − 1, i.
  /// Number is a double or acts like one.
  template <class Number>
  void Wachspress(const Number& x, const Number& y, const Number& one, Number* lambda) const {
    const int n = Sides();
    const auto h = [&](int j) { return x * lines_[j].X() + y * lines_[j].Y() + one; };
    // No division by hⱼ, which is zero on the boundary: products from both ends instead.
    lambda[1] = one;
    for (int i = 2; i < n; ++i) lambda[i] = lambda[i - 1] * h(i - 2);
    Number tail = one;
    lambda[0] = one;
    for (int i = n - 2; i >= 1; --i) {
      tail = tail * h(i + 1);
      lambda[i] = lambda[i] * tail;
      lambda[0] = lambda[0] * h(i);
    }
    Number sum = lambda[0];
    for (int i = 1; i < n; ++i) sum = sum + lambda[i];
    for (int i = 0; i < n; ++i) lambda[i] = lambda[i] / sum;
  }

 private:
  std::vector<gp_XY> vertices_;
  std::vector<gp_XYZ> lines_;
};

inline gp_XYZ Lifted(const gp_XY& point) { return {point.X(), point.Y(), 1}; }

}  // namespace occ_spatch
