#include "occ_spatch/construct/mesh.hpp"

#include <algorithm>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/orientation.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"

namespace occ_spatch {

void CheckFace(const Cage& cage, int f) {
  const std::vector<int>& face = cage.faces[f];
  if (Size(face) < 3 || Size(face) > kMaxValence) {
    throw CageError(f, Text("face ", f + 1, " has ", Counted(Size(face), "vertex", "vertices"),
                            "; it needs 3 to ", kMaxValence));
  }
  for (const int v : face) {
    if (v < 0 || v >= Size(cage.vertices)) {
      throw CageError(f, Text("face ", f + 1, " uses vertex ", std::int64_t{v} + 1,
                              ", which is out of range: there are ", cage.vertices.size()));
    }
    if (std::count(face.begin(), face.end(), v) > 1) {
      throw CageError(f, Text("face ", f + 1, " uses vertex ", v + 1, " twice"));
    }
  }
}

Mesh::Mesh(Cage cage) : cage_(std::move(cage)) {
  for (int f = 0; f < Size(cage_.faces); ++f) CheckFace(cage_, f);
  Link();
  std::vector<Adjacency> adjacencies;
  for (const HalfEdge& h : half_edges_) {
    if (h.twin < 0) continue;
    adjacencies.push_back({h.face, half_edges_[h.twin].face, h.from != half_edges_[h.twin].from});
  }
  Orientation orientation = Orient(Size(cage_.faces), adjacencies);
  if (orientation.conflict >= 0) {
    throw CageError(orientation.conflict,
                    Text("the piece with vertex ", cage_.faces[orientation.conflict][0] + 1,
                         " is one-sided, like a Möbius strip, and cannot be oriented"));
  }
  bool changed = false;
  for (int f = 0; f < Size(cage_.faces); ++f) {
    if (!orientation.flipped[f]) continue;
    std::reverse(cage_.faces[f].begin(), cage_.faces[f].end());
    changed = true;
  }
  if (changed) Link();
  pieces_ = std::move(orientation.piece);
  FindFans();
}

void Mesh::Link() {
  half_edges_.clear();
  std::unordered_map<std::int64_t, int> first_use(2 * cage_.faces.size());
  for (int f = 0; f < Size(cage_.faces); ++f) {
    const std::vector<int>& face = cage_.faces[f];
    const int n = Size(face);
    const int start = Size(half_edges_);
    for (int k = 0; k < n; ++k) {
      half_edges_.push_back({face[k], f, start + (k + 1) % n, start + Wrap(k - 1, n), -1});
      const auto [low, high] = std::minmax(face[k], face[(k + 1) % n]);
      const auto [entry, is_new] = first_use.emplace(std::int64_t{low} << 32 | high, start + k);
      if (is_new) continue;
      if (half_edges_[entry->second].twin >= 0) {
        throw CageError(f, Text("the edge between vertices ", low + 1, " and ", high + 1,
                                " is non-manifold: it has more than two faces"));
      }
      half_edges_[entry->second].twin = start + k;
      half_edges_.back().twin = entry->second;
    }
  }
}

void Mesh::FindFans() {
  fans_.resize(cage_.vertices.size());
  for (int h = 0; h < Size(half_edges_); ++h) fans_[half_edges_[h].from].push_back(h);
  for (int v = 0; v < Size(fans_); ++v) {
    std::vector<int>& fan = fans_[v];
    if (fan.empty()) continue;
    const auto border =
        std::find_if(fan.begin(), fan.end(), [&](int h) { return half_edges_[h].twin < 0; });
    std::vector<int> walk;
    for (int h = border == fan.end() ? fan.front() : *border;
         h >= 0 && (walk.empty() || h != walk[0]); h = half_edges_[half_edges_[h].previous].twin) {
      walk.push_back(h);
    }
    if (walk.size() != fan.size()) {
      throw CageError(
          half_edges_[fan.back()].face,
          Text("vertex ", v + 1, " is non-manifold: separate fans of faces meet in it"));
    }
    fan = std::move(walk);
  }
}

gp_XYZ Mesh::Centroid(int face) const {
  gp_XYZ sum;
  for (const int v : cage_.faces[face]) sum += Point(v);
  return sum / Size(cage_.faces[face]);
}

}  // namespace occ_spatch
