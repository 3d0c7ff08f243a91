#include "occ_spatch/subd/limit_spline.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <vector>

#include <BSplCLib.hxx>
#include <NCollection_Array1.hxx>
#include <NCollection_Array2.hxx>

namespace occ_spatch {
namespace {

/// A point of a quad that is on no knot and no site.
constexpr double kProbeU = 0.37;
constexpr double kProbeV = 0.71;

/// For u and for v, each inner knot with the order of continuity across it.
using KnotLines = std::array<std::map<double, int>, 2>;
using CornerCaps = std::array<const CapPatch*, 4>;

/// One quad of the surface: the limit, less the caps in its corners.
struct CappedQuad {
  CappedQuad(const ControlMesh& mesh, int h, const StarCaps& all) : cell(mesh.CellAt(h)) {
    for (int c = 0; c < 4; ++c, h = ControlMesh::Next(h)) {
      if (!cell.IsRegularAt(c) && mesh.IsStar(h)) caps[c] = &all.patches.at(h);
    }
  }

  gp_XYZ At(const gp_XY& uv) {
    gp_XY turned = uv;
    for (const CapPatch* cap : caps) {
      if (cap != nullptr) {
        const gp_XY inside = std::ldexp(1, cap->level) * turned;
        if (inside.X() <= 1 && inside.Y() <= 1) return JetAt(cap->net, inside).point;
      }
      turned = {turned.Y(), 1 - turned.X()};
    }
    return cell.At(uv).point;
  }

  LimitCell cell;
  CornerCaps caps{};
};

/// Adds the lines along which the pieces of a cell meet.
void AddKnotLines(LimitCell& cell, const gp_XY& origin, int level, const CornerCaps& caps,
                  KnotLines& lines) {
  const double size = std::ldexp(1, -level);
  std::array<bool, 2> halved{};
  for (int c = 0; c < 4; ++c) {
    if (caps[c] != nullptr && caps[c]->level == level) {
      for (const int axis : {0, 1})
        lines[axis][origin.Coord(axis + 1) + size * (1 - kSquareCorners[c][axis])] = 1;
      return;
    }
    const auto& [ring, spoke] = cell.Corner(c);
    for (const int axis : {0, 1}) {
      halved[axis] =
          halved[axis] || !(cell.IsRegularAt(c) || ring->IsStraightCrease(spoke + (c + axis) % 2));
    }
  }
  if (!halved[0] && !halved[1]) return;
  for (const int axis : {0, 1}) {
    if (halved[axis]) lines[axis].emplace(origin.Coord(axis + 1) + size / 2, 2);
  }
  for (int c = 0; c < 4; ++c) {
    const auto [u, v] = kSquareCorners[c];
    // Along a straight crease, the second half is like the first.
    if ((u == 1 && !halved[0]) || (v == 1 && !halved[1])) continue;
    CornerCaps own{};
    own[c] = caps[c];
    AddKnotLines(cell.Quarter(c), origin + size / 2 * gp_XY(u, v), level + 1, own, lines);
  }
}

/// The splines of one direction.
struct SplineSpace {
  SplineSpace(std::map<double, int> lines, int quads, int spline_degree) : degree(spline_degree) {
    for (int k = 1; k < quads; ++k) lines.emplace(k, 2);
    lines[0] = lines[quads] = -1;
    for (const auto& [knot, continuity] : lines) {
      knots.push_back(knot);
      multiplicities.push_back(degree - continuity);
      flat.insert(flat.end(), degree - continuity, knot);
    }
    for (auto first = flat.begin() + 1; first + degree < flat.end(); ++first)
      sites.push_back(std::accumulate(first, first + degree, 0.0) / degree);
    for (int k = 0; k < quads; ++k) {
      starts.push_back(
          static_cast<int>(std::lower_bound(sites.begin(), sites.end(), k) - sites.begin()));
    }
    starts.push_back(Size(sites));
  }

  template <class T>
  static NCollection_Array1<T> View(const std::vector<T>& values) {
    return NCollection_Array1<T>(values.front(), 1, Size(values));
  }

  /// Turns values at the sites, one row for each, into poles.
  void Interpolate(Grid<gp_XYZ>& values) const {
    const std::vector<int> orders(sites.size());
    int problem = 0;
    BSplCLib::Interpolate(degree, View(flat), View(sites), View(orders), 3 * values.Columns(),
                          *values(0, 0).ChangeData(), problem);
    if (problem != 0) throw Error(ErrorCode::Internal, "the limit cannot be interpolated");
  }

  int degree;
  std::vector<double> knots;
  std::vector<int> multiplicities;
  std::vector<double> flat;
  std::vector<double> sites;  ///< Greville's.
  std::vector<int> starts;    ///< The first site in each quad, and then their number.
};

}  // namespace

LimitSpline SplineOver(const ControlMesh& mesh, const QuadGrid& quads, const StarCaps& caps) {
  KnotLines lines;
  int degree = 3;
  for (int i = 0; i < quads.Rows(); ++i) {
    for (int j = 0; j < quads.Columns(); ++j) {
      CappedQuad quad(mesh, quads(i, j), caps);
      AddKnotLines(quad.cell, gp_XY(i, j), 0, quad.caps, lines);
      if (quad.caps != CornerCaps{}) degree = 5;
    }
  }
  const SplineSpace u(lines[0], quads.Rows(), degree);
  const SplineSpace v(lines[1], quads.Columns(), degree);

  // Poles are found about a point of the face, so that rounding goes with its size and not its
  // place.
  const gp_XYZ origin = mesh.RingOf(mesh.From(quads(0, 0))).centre;
  Grid<gp_XYZ> values(Size(u.sites), Size(v.sites));
  Grid<gp_XYZ> probes(quads.Rows(), quads.Columns());
  for (int i = 0; i < quads.Rows(); ++i) {
    for (int j = 0; j < quads.Columns(); ++j) {
      CappedQuad quad(mesh, quads(i, j), caps);
      probes(i, j) = quad.At({kProbeU, kProbeV});
      for (int a = u.starts[i]; a < u.starts[i + 1]; ++a) {
        for (int b = v.starts[j]; b < v.starts[j + 1]; ++b)
          values(a, b) = quad.At({u.sites[a] - i, v.sites[b] - j}) - origin;
      }
    }
  }
  u.Interpolate(values);
  values = values.Transposed();
  v.Interpolate(values);

  NCollection_Array2<gp_Pnt> poles(1, Size(u.sites), 1, Size(v.sites));
  for (int a = 0; a < Size(u.sites); ++a) {
    for (int b = 0; b < Size(v.sites); ++b) poles(a + 1, b + 1) = values(b, a) + origin;
  }
  LimitSpline spline{new Geom_BSplineSurface(
      poles, SplineSpace::View(u.knots), SplineSpace::View(v.knots),
      SplineSpace::View(u.multiplicities), SplineSpace::View(v.multiplicities), degree, degree)};
  for (int i = 0; i < quads.Rows(); ++i) {
    for (int j = 0; j < quads.Columns(); ++j) {
      const gp_XYZ point = JetAt(*spline.surface, {i + kProbeU, j + kProbeV}).point;
      spline.rounding = std::max(spline.rounding, (point - probes(i, j)).Modulus());
    }
  }
  return spline;
}

}  // namespace occ_spatch
