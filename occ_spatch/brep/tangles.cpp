#include "occ_spatch/brep/tangles.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cstdlib>

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/base/limits.hpp"

namespace occ_spatch {
namespace {

// A surface of degree p has up to p waves, which crowd at the ends of the square.
constexpr int kCellsPerDegree = 3;
constexpr int kLeastCells = 24;
// From a cell's middle, a crossing takes about five.
constexpr int kMostCrossingSteps = 20;

/// Whether the segment from p to q runs through a triangle.
bool RunsThrough(const gp_XYZ& p, const gp_XYZ& q, const std::array<gp_XYZ, 3>& t) {
  const gp_XYZ normal = (t[1] - t[0]) ^ (t[2] - t[0]);
  if ((normal * (p - t[0])) * (normal * (q - t[0])) >= 0) return false;
  const auto passes_left = [&](int k) {
    return (q - p).DotCross(t[k] - p, t[(k + 1) % 3] - p) > 0;
  };
  return passes_left(0) == passes_left(1) && passes_left(1) == passes_left(2);
}

gp_XY InSquare(const gp_XY& uv) {
  return {std::clamp(uv.X(), 0.0, 1.0), std::clamp(uv.Y(), 0.0, 1.0)};
}

}  // namespace

Tangles::Tangles(const Geom_Surface& surface, int degree)
    : surface_(surface),
      cells_(std::max(kLeastCells, kCellsPerDegree * degree)),
      nodes_(cells_ + 1, cells_ + 1) {
  for (int i = 0; i <= cells_; ++i) {
    for (int j = 0; j <= cells_; ++j) nodes_(i, j) = JetAt(surface, Parameters(i, j));
  }
}

std::vector<gp_XY> Tangles::Folds() const {
  const auto normal = [&](int i, int j) { return nodes_(i, j).du ^ nodes_(i, j).dv; };
  std::vector<gp_XY> folds;
  for (int i = 0; i <= cells_; ++i) {
    for (int j = 0; j <= cells_; ++j) {
      if (i < cells_ && normal(i, j) * normal(i + 1, j) < 0)
        folds.push_back(Parameters(i + 0.5, j));
      if (j < cells_ && normal(i, j) * normal(i, j + 1) < 0)
        folds.push_back(Parameters(i, j + 0.5));
    }
  }
  return folds;
}

std::optional<gp_XYZ> Tangles::Crossing() const {
  std::vector<Cell> cells;
  std::vector<Bnd_Box> boxes;
  for (int i = 0; i < cells_; ++i) {
    for (int j = 0; j < cells_; ++j) {
      cells.push_back({i, j});
      Bnd_Box& box = boxes.emplace_back();
      for (int k = 0; k < 4; ++k) box.Add(gp_Pnt(nodes_(i + k / 2, j + k % 2).point));
    }
  }
  const BoxTree tree(boxes);
  for (std::size_t k = 0; k < cells.size(); ++k) {
    for (const int other : tree.Meeting(boxes[k])) {
      const Cell a = cells[k];
      const Cell b = cells[other];
      const bool adjacent = std::abs(a.i - b.i) <= 1 && std::abs(a.j - b.j) <= 1;
      if (adjacent || !Pierces(a, b)) continue;
      const auto middle = [&](Cell cell) { return Parameters(cell.i + 0.5, cell.j + 0.5); };
      if (const std::optional<gp_XYZ> place = Confirm(middle(a), middle(b))) return place;
    }
  }
  return std::nullopt;
}

bool Tangles::Pierces(Cell a, Cell b) const {
  const auto corners = [&](Cell c) {
    return std::array{nodes_(c.i, c.j).point, nodes_(c.i + 1, c.j).point,
                      nodes_(c.i + 1, c.j + 1).point, nodes_(c.i, c.j + 1).point};
  };
  const std::array<gp_XYZ, 4> p = corners(a);
  const std::array<gp_XYZ, 4> q = corners(b);
  for (int k = 0; k < 4; ++k) {
    if (RunsThrough(p[k], p[(k + 1) % 4], {q[0], q[1], q[2]}) ||
        RunsThrough(p[k], p[(k + 1) % 4], {q[0], q[2], q[3]}))
      return true;
  }
  return false;
}

std::optional<gp_XYZ> Tangles::Confirm(gp_XY a, gp_XY b) const {
  const auto column = [](const gp_XYZ& v) { return Eigen::Vector3d(v.X(), v.Y(), v.Z()); };
  // Two points that slide into one are no crossing.
  for (int step = 0; step < kMostCrossingSteps && (a - b).Modulus() * cells_ > 1; ++step) {
    const Jet p = JetAt(surface_, a);
    const Jet q = JetAt(surface_, b);
    if ((p.point - q.point).Modulus() < kConfusion) return p.point;
    // The shortest step of the four parameters that closes the gap to first order.
    Eigen::Matrix<double, 3, 4> slopes;
    slopes << column(p.du), column(p.dv), -column(q.du), -column(q.dv);
    const Eigen::Vector4d move =
        slopes.transpose() * (slopes * slopes.transpose()).ldlt().solve(column(q.point - p.point));
    a = InSquare(a + gp_XY(move[0], move[1]));
    b = InSquare(b + gp_XY(move[2], move[3]));
  }
  return std::nullopt;
}

}  // namespace occ_spatch
