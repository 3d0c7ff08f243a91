#include "occ_spatch/convert/layout.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/patch/domain.hpp"

namespace occ_spatch {
namespace {

using Corners = std::array<gp_XYZ, 4>;

/// Removes the rounding from a value that the construction makes 0 or 1.
double Snapped(double value) {
  if (std::abs(value) < 1e-14) return 0;
  return std::abs(value - 1) < 1e-14 ? 1 : value;
}

/// The bounding rectangle whose farthest corner is nearest the centre. Σw vanishes on a circle
/// around the polygon, and poles run away as a corner approaches it.
Chart TightBox(const Domain& domain) {
  constexpr int kSteps = 8;
  const int n = domain.Sides();
  Chart best;
  double nearest = std::numeric_limits<double>::max();
  for (int step = 0; step < kSteps; ++step) {
    // The first try puts side 0 along v = 0.
    const double angle = kPi / 2 + kPi / n * (1 + 1.0 * step / kSteps);
    const gp_XY u(std::cos(angle), std::sin(angle));
    const gp_XY v(-u.Y(), u.X());
    const auto extent = [&](const gp_XY& axis) {
      double most = 0;
      for (int i = 0; i < n; ++i) most = std::max(most, axis * domain.Vertex(i));
      return most * axis;
    };
    Chart box;
    double farthest = 0;
    for (int k = 0; k < 4; ++k) {
      const gp_XY corner = extent(k % 2 == 1 ? u : -u) + extent(k >= 2 ? v : -v);
      box.corners[k] = Lifted(corner);
      farthest = std::max(farthest, corner.Modulus());
    }
    if (farthest < nearest - 1e-9) {
      nearest = farthest;
      best = box;
    }
  }
  return best;
}

/// Σw at a homogeneous point.
double Denominator(const Domain& domain, const gp_XYZ& point) {
  double sum = 0;
  for (int i = 0; i < domain.Sides(); ++i) {
    double w = 1;
    for (int j = 1; j < domain.Sides() - 1; ++j) w *= domain.Line(i + j) * point;
    sum += w;
  }
  return sum;
}

/// The projective chart with these corners, stretched until its weights are equal at the middles of
/// opposite edges.
Chart Projective(const Domain& domain, const Corners& q) {
  // Scale the points so that Q₀₀ + Q₁₁ = Q₁₀ + Q₀₁, by Cramer's rule.
  const double unit = q[1].DotCross(q[2], q[3]);
  const Chart plain{
      {q[0], q[0].DotCross(q[2], q[3]) / unit * q[1], q[1].DotCross(q[0], q[3]) / unit * q[2],
       -q[1].DotCross(q[2], q[0]) / unit * q[3]},
      true};
  const auto weight = [&](double u, double v) {
    return std::pow(Denominator(domain, plain.Blend({u, v})), 1.0 / (domain.Sides() - 3));
  };
  gp_XY s(1, 1);
  for (int step = 0; step < 60; ++step) {
    const double u = s.X() / (1 + s.X());
    const double v = s.Y() / (1 + s.Y());
    s = {std::sqrt(s.X() * weight(0, v) / weight(1, v)),
         std::sqrt(s.Y() * weight(u, 0) / weight(u, 1))};
  }
  return {plain.corners, true, {Snapped(s.X()), Snapped(s.Y())}};
}

Chart SideLines(const Domain& domain) {
  const int n = domain.Sides();
  if (n <= 4) {
    const gp_XY& origin = domain.Vertex(0);
    const gp_XY& u = domain.Vertex(1);
    const gp_XY& v = domain.Vertex(-1);
    return {{Lifted(origin), Lifted(u), Lifted(v), Lifted(u + v - origin)}, n == 4};
  }
  // The sides along v = 0, u = 1, v = 1 and u = 0, for n = 5 to 8.
  constexpr std::array<std::array<int, 4>, 4> kSides{
      {{0, 1, 2, 3}, {0, 1, 3, 4}, {0, 2, 3, 5}, {0, 2, 4, 6}}};
  const auto meet = [&](int a, int b) {
    const gp_XYZ point = domain.Line(kSides.at(n - 5)[a]) ^ domain.Line(kSides.at(n - 5)[b]);
    return point / point.Z();
  };
  return Projective(domain, {meet(3, 0), meet(0, 1), meet(2, 3), meet(1, 2)});
}

/// One face on a projective chart that holds the whole polygon.
Layout Around(const Domain& domain, const Chart& chart) {
  const Corners q{chart.Blend({0, 0}), chart.Blend({1, 0}), chart.Blend({0, 1}),
                  chart.Blend({1, 1})};
  Layout layout{chart, {}, 1};
  for (int i = 0; i < domain.Sides(); ++i) {
    Trim trim;
    trim.side = i;
    for (const int c : {1, 2}) {
      // (1 − u) : u is the ratio of the distances from the lines u = 1 and u = 0; v likewise.
      const gp_XYZ low = q[0] ^ q[3 - c];
      const gp_XYZ high = q[c] ^ q[3];
      const auto locate = [&](int vertex, gp_XY& uv) {
        const gp_XYZ point = Lifted(domain.Vertex(vertex));
        const double along = low * point / (low * q[c]);
        const double sum = along + high * point / (high * q[0]);
        uv.SetCoord(c, Snapped(along / sum));
        return sum;
      };
      const double ratio = Snapped(locate(i + 1, trim.end) / locate(i, trim.start));
      trim.ratio.SetCoord(c, trim.start.Coord(c) == trim.end.Coord(c) ? 1 : ratio);
    }
    layout.trims.push_back(trim);
  }
  return layout;
}

Layout Kites(const Domain& domain, bool projective) {
  const Corners q{Lifted(domain.Vertex(0)), Lifted(domain.OnSide(0, 0.5)),
                  Lifted(domain.OnSide(-1, 0.5)), Lifted({0, 0})};
  Chart chart = projective ? Projective(domain, q) : Chart{q};
  // The kite is symmetric, so two neighbours agree on their spoke's parameter.
  chart.stretch.SetY(chart.stretch.X());
  const double ratio = Snapped(chart.Blend({1, 0}).Z());
  using Kind = Trim::Kind;
  return {chart,
          {{Kind::Side, 0, 0, 0.5, {0, 0}, {1, 0}, {1 / ratio, 1}},
           {Kind::SpokeIn, 0, 0, 1, {1, 0}, {1, 1}},
           {Kind::SpokeOut, -1, 0, 1, {1, 1}, {0, 1}},
           {Kind::Side, -1, 0.5, 1, {0, 1}, {0, 0}, {1, ratio}}},
          domain.Sides()};
}

Layout Collapsed(const Domain& domain) {
  const gp_XYZ apex = Lifted(domain.Vertex(2));
  using Kind = Trim::Kind;
  return {{{Lifted(domain.Vertex(0)), Lifted(domain.Vertex(1)), apex, apex}},
          {{Kind::Side, 0, 0, 1, {0, 0}, {1, 0}},
           {Kind::Side, 1, 0, 1, {1, 0}, {1, 1}},
           {Kind::Pole, 2, 0, 1, {1, 1}, {0, 1}},
           {Kind::Side, 2, 0, 1, {0, 1}, {0, 0}}},
          1};
}

}  // namespace

Layout MakeLayout(int sides, Cover cover) {
  const Domain domain(sides);
  switch (cover) {
    case Cover::TightBox:
      return Around(domain, TightBox(domain));
    case Cover::PaperBox:
      return Around(domain, {{gp_XYZ(-1, -1, 1), {1, -1, 1}, {-1, 1, 1}, {1, 1, 1}}});
    case Cover::SideLines:
      return Around(domain, SideLines(domain));
    case Cover::Kites:
      return Kites(domain, sides > 3);  // A triangle stays polynomial on the bilinear chart.
    case Cover::BilinearKites:
      return Kites(domain, false);
    case Cover::Collapsed:
      break;
  }
  return Collapsed(domain);
}

Layout Turned(Layout layout, int sides, int steps) {
  const Domain domain(sides);
  for (gp_XYZ& corner : layout.chart.corners) {
    const gp_XY turned = domain.Turned({corner.X(), corner.Y()}, steps);
    corner.SetCoord(turned.X(), turned.Y(), corner.Z());
  }
  for (Trim& trim : layout.trims) trim.side = Wrap(trim.side + steps, sides);
  std::rotate(layout.trims.begin(), layout.trims.end() - steps, layout.trims.end());
  return layout;
}

FaceTrim Locate(const Layout& layout, int side, double s) {
  const Trim& trim = *std::find_if(layout.trims.begin(), layout.trims.end(), [&](const Trim& t) {
    return t.kind == Trim::Kind::Side && (layout.faces > 1 ? s <= t.to : t.side == side);
  });
  return {Wrap(side - trim.side, layout.faces), trim};
}

}  // namespace occ_spatch
