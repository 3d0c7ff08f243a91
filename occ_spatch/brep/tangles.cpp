#include "occ_spatch/brep/tangles.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/jet.hpp"

namespace occ_spatch {
namespace {

// A surface of degree p has up to p waves, which crowd at the ends of the square.
constexpr int kCellsPerDegree = 3;
// It is odd, so that a fold in the middle of a symmetric surface lies within a cell.
constexpr int kLeastCells = 25;
constexpr int kLeastCellsPerSpan = 2;
// From a cell's middle, a crossing takes about five.
constexpr int kMostCrossingSteps = 20;

std::vector<double> GridLines(const std::vector<double>& knots, int degree) {
  const double density =
      std::max(kLeastCells, kCellsPerDegree * degree) / (knots.back() - knots.front());
  std::vector<double> lines{knots.front()};
  for (int k = 1; k < Size(knots); ++k) {
    const double span = knots[k] - knots[k - 1];
    const int cells = std::max(kLeastCellsPerSpan, static_cast<int>(std::lround(density * span)));
    for (int left = cells - 1; left >= 0; --left) lines.push_back(knots[k] - span * left / cells);
  }
  return lines;
}

/// The lines of the grid in u and in v.
std::array<std::vector<double>, 2> GridLinesOf(const Geom_Surface& surface) {
  if (const auto* bezier = dynamic_cast<const Geom_BezierSurface*>(&surface))
    return {GridLines({0, 1}, bezier->UDegree()), GridLines({0, 1}, bezier->VDegree())};
  const auto& spline = dynamic_cast<const Geom_BSplineSurface&>(surface);
  return {GridLines({spline.UKnots().begin(), spline.UKnots().end()}, spline.UDegree()),
          GridLines({spline.VKnots().begin(), spline.VKnots().end()}, spline.VDegree())};
}

/// Whether the segment from p to q runs through a triangle.
bool RunsThrough(const gp_XYZ& p, const gp_XYZ& q, const std::array<gp_XYZ, 3>& t) {
  const gp_XYZ normal = (t[1] - t[0]) ^ (t[2] - t[0]);
  if ((normal * (p - t[0])) * (normal * (q - t[0])) >= 0) return false;
  const auto passes_left = [&](int k) {
    return (q - p).DotCross(t[k] - p, t[(k + 1) % 3] - p) > 0;
  };
  return passes_left(0) == passes_left(1) && passes_left(1) == passes_left(2);
}

/// Halves the grid down to its cells, and descends into the pairs of blocks whose boxes meet.
class CrossingSearch {
 public:
  CrossingSearch(const Geom_Surface& surface, const std::function<bool(const gp_XY&)>& counts)
      : surface_(surface),
        counts_(counts),
        lines_(GridLinesOf(surface)),
        nodes_(PointsOnGrid(surface, lines_[0], lines_[1])) {
    blocks_.reserve(2 * nodes_.Cells().size());
    AddBlock({0, 0}, {nodes_.Rows() - 1, nodes_.Columns() - 1});
  }

  std::optional<SelfCrossing> Run() const {
    for (const Block& block : blocks_) {
      if (block.IsCell()) continue;
      if (auto place = Between(blocks_[block.halves[0]], blocks_[block.halves[1]])) return place;
    }
    return std::nullopt;
  }

 private:
  using Node = std::array<int, 2>;

  /// The cells between two nodes, with their box.
  struct Block {
    Node first;
    Node last;
    std::array<int, 2> halves;
    Eigen::Array3d low;
    Eigen::Array3d high;

    int Cells() const { return (last[0] - first[0]) * (last[1] - first[1]); }
    bool IsCell() const { return Cells() == 1; }
  };

  static Eigen::Vector3d Column(const gp_XYZ& v) { return {v.X(), v.Y(), v.Z()}; }

  std::array<gp_XYZ, 4> CornersOf(const Block& cell) const {
    const auto [i, j] = cell.first;
    return {nodes_(i, j), nodes_(i + 1, j), nodes_(i + 1, j + 1), nodes_(i, j + 1)};
  }

  int AddBlock(const Node& first, const Node& last) {
    const Eigen::Array3d start = Column(nodes_(first[0], first[1]));
    Block block{first, last, {}, start, start};
    if (block.IsCell()) {
      for (const gp_XYZ& corner : CornersOf(block)) {
        block.low = block.low.min(Column(corner).array());
        block.high = block.high.max(Column(corner).array());
      }
    } else {
      const int axis = last[0] - first[0] >= last[1] - first[1] ? 0 : 1;
      Node end = last;
      Node begin = first;
      begin[axis] = end[axis] = (first[axis] + last[axis]) / 2;
      block.halves = {AddBlock(first, end), AddBlock(begin, last)};
      block.low = blocks_[block.halves[0]].low.min(blocks_[block.halves[1]].low);
      block.high = blocks_[block.halves[0]].high.max(blocks_[block.halves[1]].high);
    }
    blocks_.push_back(block);
    return Size(blocks_) - 1;
  }

  std::optional<SelfCrossing> Between(const Block& a, const Block& b) const {
    if ((a.low > b.high).any() || (b.low > a.high).any()) return std::nullopt;
    if (a.Cells() < b.Cells()) return Between(b, a);
    if (!a.IsCell()) {
      const std::optional<SelfCrossing> place = Between(blocks_[a.halves[0]], b);
      return place ? place : Between(blocks_[a.halves[1]], b);
    }
    if (std::abs(a.first[0] - b.first[0]) <= 1 && std::abs(a.first[1] - b.first[1]) <= 1)
      return std::nullopt;
    if (counts_ && !counts_(MiddleOf(a)) && !counts_(MiddleOf(b))) return std::nullopt;
    return Pierces(a, b) || Pierces(b, a) ? Confirm(MiddleOf(a), MiddleOf(b)) : std::nullopt;
  }

  /// Whether an edge of the first cell runs through a triangle of the second.
  bool Pierces(const Block& a, const Block& b) const {
    const std::array<gp_XYZ, 4> p = CornersOf(a);
    const std::array<gp_XYZ, 4> q = CornersOf(b);
    for (int k = 0; k < 4; ++k) {
      if (RunsThrough(p[k], p[(k + 1) % 4], {q[0], q[1], q[2]}) ||
          RunsThrough(p[k], p[(k + 1) % 4], {q[0], q[2], q[3]}))
        return true;
    }
    return false;
  }

  gp_XY MiddleOf(const Block& cell) const {
    const auto [i, j] = cell.first;
    return gp_XY(lines_[0][i] + lines_[0][i + 1], lines_[1][j] + lines_[1][j + 1]) / 2;
  }

  gp_XY Clamped(const gp_XY& uv) const {
    return {std::clamp(uv.X(), lines_[0].front(), lines_[0].back()),
            std::clamp(uv.Y(), lines_[1].front(), lines_[1].back())};
  }

  /// The parameters counted in cells.
  gp_XY InCells(gp_XY uv) const {
    for (const int axis : {1, 2}) {
      const std::vector<double>& lines = lines_[axis - 1];
      const auto next = std::upper_bound(lines.begin() + 1, lines.end() - 1, uv.Coord(axis));
      const double rest = (*next - uv.Coord(axis)) / (*next - next[-1]);
      uv.SetCoord(axis, static_cast<double>(next - lines.begin()) - rest);
    }
    return uv;
  }

  bool IsOnBorder(const gp_XY& uv) const {
    constexpr double kBorderCells = 1e-3;  // Newton's method ends this near to a seam or a pole.
    const gp_XY at = InCells(uv);
    return std::min({at.X(), at.Y(), nodes_.Rows() - 1 - at.X(), nodes_.Columns() - 1 - at.Y()}) <
           kBorderCells;
  }

  std::optional<SelfCrossing> Confirm(gp_XY a, gp_XY b) const {
    // Two points that slide into one are no crossing.
    for (int step = 0; step < kMostCrossingSteps && (InCells(a) - InCells(b)).Modulus() > 1;
         ++step) {
      const Jet p = JetAt(surface_, a);
      const Jet q = JetAt(surface_, b);
      if ((p.point - q.point).Modulus() < kConfusion)
        return IsOnBorder(a) && IsOnBorder(b) ? std::nullopt
                                              : std::optional<SelfCrossing>({p.point, {a, b}});
      // The shortest step of the four parameters that closes the gap to first order.
      Eigen::Matrix<double, 3, 4> slopes;
      slopes << Column(p.du), Column(p.dv), -Column(q.du), -Column(q.dv);
      const Eigen::Vector4d move =
          slopes.transpose() *
          (slopes * slopes.transpose()).ldlt().solve(Column(q.point - p.point));
      a = Clamped(a + gp_XY(move[0], move[1]));
      b = Clamped(b + gp_XY(move[2], move[3]));
    }
    return std::nullopt;
  }

  const Geom_Surface& surface_;
  const std::function<bool(const gp_XY&)>& counts_;
  std::array<std::vector<double>, 2> lines_;
  Grid<gp_XYZ> nodes_;
  std::vector<Block> blocks_;  // Each after its halves.
};

}  // namespace

std::vector<gp_XY> FoldsOf(const Geom_Surface& surface) {
  const auto [us, vs] = GridLinesOf(surface);
  Grid<gp_XYZ> normals(Size(us), Size(vs));
  std::vector<gp_XY> folds;
  for (int i = 0; i < Size(us); ++i) {
    for (int j = 0; j < Size(vs); ++j) {
      const Jet jet = JetAt(surface, {us[i], vs[j]});
      normals(i, j) = jet.du ^ jet.dv;
      if (i > 0 && normals(i, j) * normals(i - 1, j) < 0)
        folds.emplace_back((us[i - 1] + us[i]) / 2, vs[j]);
      if (j > 0 && normals(i, j) * normals(i, j - 1) < 0)
        folds.emplace_back(us[i], (vs[j - 1] + vs[j]) / 2);
    }
  }
  return folds;
}

std::optional<SelfCrossing> SelfCrossingOf(const Geom_Surface& surface,
                                           const std::function<bool(const gp_XY&)>& counts) {
  return CrossingSearch(surface, counts).Run();
}

}  // namespace occ_spatch
