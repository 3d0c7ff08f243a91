#include "occ_spatch/exact/traces.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/size.hpp"

namespace occ_spatch {

std::optional<gp_Ax1> LineOf(const Trace& trace, double tolerance) {
  const gp_XYZ& start = trace.front().point;
  const gp_XYZ chord = trace.back().point - start;
  if (chord.Modulus() <= tolerance) return std::nullopt;
  const auto off = [&](const TracePoint& at) {
    return chord.CrossMagnitude(at.point - start) > tolerance * chord.Modulus();
  };
  if (std::any_of(trace.begin(), trace.end(), off)) return std::nullopt;
  return gp_Ax1(start, chord);
}

std::optional<gp_Circ> CircleOf(const Trace& trace, double tolerance) {
  // Three points that are well apart, also on a closed curve.
  const int last = Size(trace) - 1;
  const gp_XYZ& start = trace.front().point;
  const gp_XYZ a = trace[std::max(1, last / 3)].point - start;
  const gp_XYZ b = trace[std::max(2, 2 * last / 3)].point - start;
  const gp_XYZ normal = a ^ b;
  if (normal.Modulus() <= tolerance * b.Modulus()) return std::nullopt;
  const gp_XYZ centre = start + ((a.SquareModulus() * b - b.SquareModulus() * a) ^ normal) /
                                    (2 * normal.SquareModulus());
  const gp_Circ circle(gp_Ax2(centre, normal / normal.Modulus()), (start - centre).Modulus());
  const auto off = [&](const TracePoint& at) {
    const gp_XYZ way = at.point - centre;
    const double height = way * circle.Axis().Direction().XYZ();
    return std::abs(height) + std::abs(way.Modulus() - circle.Radius()) > tolerance;
  };
  if (std::any_of(trace.begin(), trace.end(), off)) return std::nullopt;
  return circle;
}

}  // namespace occ_spatch
