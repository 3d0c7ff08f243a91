#include "occ_spatch/convert/spline_form.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "occ_spatch/patch/domain.hpp"

namespace occ_spatch {
namespace {

/// The inner corners of the staircases: points a little outside the slanted trims.
std::vector<gp_XY> StairPoints(const Layout& layout, int steps) {
  std::vector<gp_XY> points;
  for (const Trim& trim : layout.trims) {
    const gp_XY run = trim.end - trim.start;
    if (run.X() * run.Y() == 0) continue;
    const gp_XY corner = run.X() * run.Y() > 0 ? gp_XY(trim.end.X(), trim.start.Y())
                                               : gp_XY(trim.start.X(), trim.end.Y());
    for (int k = 1; k <= steps; ++k) {
      points.push_back(0.98 * trim.At(k / (steps + 1.0)) + 0.02 * corner);
    }
  }
  if (points.empty()) {
    for (int k = 1; k <= steps; ++k) points.push_back(gp_XY(k, k) / (steps + 1));
  }
  return points;
}

/// Knots at one coordinate of the points. Of two that nearly coincide, the outer one serves both.
Knots KnotsAt(const std::vector<gp_XY>& points, int coordinate, int degree, int steps) {
  std::vector<double> values(points.size());
  std::transform(points.begin(), points.end(), values.begin(),
                 [&](const gp_XY& point) { return point.Coord(coordinate); });
  std::sort(values.begin(), values.end());
  // Lower multiplicities leave weights near 1e-9, which OCCT's IGES reader discards.
  Knots knots{degree, {0}, std::max(1, degree - 2)};
  for (const double value : values) {
    if (knots.breaks.size() == 1 || value - knots.breaks.back() > 0.1 / steps) {
      knots.breaks.push_back(value);
    } else if (value > 0.5) {
      knots.breaks.back() = value;
    }
  }
  knots.breaks.push_back(1);
  return knots;
}

/// Marks the poles that act on a cell that meets the polygon.
Grid<char> NeededPoles(const Sheets& sheets, const Domain& domain) {
  const Knots& u = sheets.u;
  const Knots& v = sheets.v;
  Grid<char> needed(u.Poles(), v.Poles());
  for (int a = 0; a < u.Spans(); ++a) {
    for (int b = 0; b < v.Spans(); ++b) {
      bool outside = false;
      for (int side = 0; side < domain.Sides(); ++side) {
        // h is bilinear, so its sign on a cell follows from the corners.
        const auto beyond = [&](int i, int j) {
          return domain.Line(side) * sheets.layout.chart.Blend({u.breaks[i], v.breaks[j]}) < 0;
        };
        outside |= beyond(a, b) && beyond(a + 1, b) && beyond(a, b + 1) && beyond(a + 1, b + 1);
      }
      for (int i = 0; i <= u.degree && !outside; ++i) {
        std::fill_n(&needed(a * u.multiplicity + i, b * v.multiplicity), v.degree + 1, 1);
      }
    }
  }
  return needed;
}

/// Grows the known poles over the others, each the homogeneous mean of its known neighbours.
void FillFreePoles(TensorNet& net, Grid<char> known) {
  for (bool grew = true; grew;) {
    const Grid<char> before = known;
    grew = false;
    for (int i = 0; i < net.Rows(); ++i) {
      for (int j = 0; j < net.Columns(); ++j) {
        if (before(i, j) != 0) continue;
        Point4 sum{};
        int count = 0;
        for (const auto& [a, b] : {std::pair(i - 1, j), {i + 1, j}, {i, j - 1}, {i, j + 1}}) {
          if (a < 0 || b < 0 || a == net.Rows() || b == net.Columns() || before(a, b) == 0)
            continue;
          AddScaled(sum, 1, net(a, b));
          ++count;
        }
        if (count == 0) continue;
        net(i, j) = Scaled(1.0 / count, sum);
        known(i, j) = 1;
        grew = true;
      }
    }
  }
}

}  // namespace

Sheets FreeCorners(Sheets sheets, int sides, int steps) {
  const std::vector<gp_XY> points = StairPoints(sheets.layout, steps);
  sheets.u = KnotsAt(points, 1, sheets.u.degree, steps);
  sheets.v = KnotsAt(points, 2, sheets.v.degree, steps);
  const Grid<char> needed = NeededPoles(sheets, Domain(sides));
  for (TensorNet& net : sheets.nets) {
    net = InsertKnots(InsertKnots(net, sheets.u).Transposed(), sheets.v).Transposed();
    FillFreePoles(net, needed);
  }
  return sheets;
}

}  // namespace occ_spatch
