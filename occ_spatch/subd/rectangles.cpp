#include "occ_spatch/subd/rectangles.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <unordered_map>
#include <utility>

namespace occ_spatch {
namespace {

/// Marks the sharp edges, and traces from every star along each of its edges. All traces advance
/// together, and each ends where it meets a cut.
std::vector<bool> TraceCuts(const ControlMesh& mesh) {
  std::vector<bool> cut(mesh.HalfEdges());
  std::vector<bool> reached(mesh.Vertices());
  std::vector<int> heads;
  for (int h = 0; h < mesh.HalfEdges(); ++h) {
    cut[h] = mesh.IsSharp(h);
    if (!cut[h] && !mesh.IsStar(h)) continue;
    reached[mesh.From(h)] = true;
    if (!cut[h]) heads.push_back(h);
  }
  for (int k = 0; k < Size(heads); ++k) {
    const int h = heads[k];
    cut[h] = cut[mesh.Twin(h)] = true;
    if (reached[mesh.To(h)]) continue;
    reached[mesh.To(h)] = true;
    heads.push_back(mesh.Onward(h));
  }
  return cut;
}

/// Grows rectangles between the cuts. That also divides what the traces leave: tubes, tori and the
/// surroundings of holes.
class RectangleGrower {
 public:
  explicit RectangleGrower(const ControlMesh& mesh)
      : mesh_(mesh), cut_(TraceCuts(mesh)), taken_(mesh.HalfEdges() / 4) {}

  bool IsFree(int h) const { return !taken_[h / 4] && !mesh_.IsHole(h); }

  QuadGrid GrowFrom(int h) {
    taken_[h / 4] = true;
    starts_ = {h, ControlMesh::Next(h), ControlMesh::Opposite(h), ControlMesh::Previous(h)};
    lengths_ = {1, 1};
    for (std::array<bool, 4> open{true, true, true, true}; open != std::array<bool, 4>{};) {
      for (int side = 0; side < 4; ++side) open[side] = open[side] && AddRow(side);
    }
    QuadGrid quads(lengths_[0], lengths_[1]);
    for (int j = 0; j < quads.Columns(); ++j) {
      quads(0, j) = j == 0 ? starts_[0] : mesh_.Twin(ControlMesh::Opposite(quads(0, j - 1)));
      for (int i = 1; i < quads.Rows(); ++i) quads(i, j) = mesh_.Onward(quads(i - 1, j));
    }
    return quads;
  }

 private:
  bool AddRow(int side) {
    std::vector<int> row;
    for (int h = starts_[side]; Size(row) < lengths_[side % 2];) {
      if (!row.empty()) h = mesh_.Onward(h);
      const int twin = mesh_.Twin(h);
      if (cut_[h] || !IsFree(twin) || (!row.empty() && cut_[ControlMesh::Next(twin)])) {
        for (const int added : row) taken_[added / 4] = false;
        return false;
      }
      taken_[twin / 4] = true;
      row.push_back(twin);
    }
    starts_[side] = ControlMesh::Opposite(row.front());
    starts_[(side + 1) % 4] = ControlMesh::Previous(row.back());
    ++lengths_[(side + 1) % 2];
    return true;
  }

  const ControlMesh& mesh_;
  std::vector<bool> cut_;
  std::vector<bool> taken_;
  std::array<int, 4> starts_{};  // The first half-edge of each side.
  std::array<int, 2> lengths_{};
};

using GridPlace = std::array<int, 2>;

QuadGrid QuadBlock(const QuadGrid& quads, const GridPlace& from, const GridPlace& to) {
  QuadGrid block(to[0] - from[0], to[1] - from[1]);
  for (int i = 0; i < block.Rows(); ++i) {
    for (int j = 0; j < block.Columns(); ++j) block(i, j) = quads(from[0] + i, from[1] + j);
  }
  return block;
}

/// A face that touches itself would need seams and closed edges. Such a rectangle is cut halfway
/// between the two places of one vertex that are farthest apart.
void AddWithoutSeams(const ControlMesh& mesh, QuadGrid quads, std::vector<QuadGrid>& rectangles) {
  const GridPlace size{quads.Rows(), quads.Columns()};
  std::unordered_map<int, GridPlace> places;
  GridPlace place{};
  int widest = 0;
  int axis = 0;
  int middle = 0;
  for (int side = 0; side < 4; ++side) {
    for (const int h : SideOf(quads, side)) {
      const GridPlace first = places.emplace(mesh.From(h), place).first->second;
      for (const int a : {0, 1}) {
        if (std::abs(place[a] - first[a]) <= widest) continue;
        widest = std::abs(place[a] - first[a]);
        axis = a;
        middle = (place[a] + first[a]) / 2;
      }
      place[side % 2] += side < 2 ? 1 : -1;
    }
  }
  if (widest == 0) {
    rectangles.push_back(std::move(quads));
    return;
  }
  GridPlace end_of_first = size;
  GridPlace start_of_second{};
  end_of_first[axis] = start_of_second[axis] = middle;
  AddWithoutSeams(mesh, QuadBlock(quads, {}, end_of_first), rectangles);
  AddWithoutSeams(mesh, QuadBlock(quads, start_of_second, size), rectangles);
}

}  // namespace

std::vector<QuadGrid> PackQuads(const ControlMesh& mesh) {
  RectangleGrower grower(mesh);
  std::vector<QuadGrid> rectangles;
  for (int h = 0; h < mesh.HalfEdges(); h += 4) {
    if (grower.IsFree(h)) AddWithoutSeams(mesh, grower.GrowFrom(h), rectangles);
  }
  return rectangles;
}

std::vector<int> SideOf(const QuadGrid& quads, int side) {
  const auto [u, v] = kSquareCorners[side];
  std::vector<int> edges(side % 2 == 0 ? quads.Rows() : quads.Columns());
  for (int k = 0; k < Size(edges); ++k) {
    edges[k] =
        side % 2 == 0 ? quads(k, v * (quads.Columns() - 1)) : quads(u * (quads.Rows() - 1), k);
    for (int turn = 0; turn < side; ++turn) edges[k] = ControlMesh::Next(edges[k]);
  }
  if (side >= 2) std::reverse(edges.begin(), edges.end());
  return edges;
}

}  // namespace occ_spatch
