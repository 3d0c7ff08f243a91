#include "occ_spatch/subd/cell.hpp"

#include <algorithm>
#include <utility>

namespace occ_spatch {
namespace {

/// At a star the descent would never end. By this level a double cannot tell u from the star's.
constexpr int kDeepestCell = 52;

/// The ring of the new vertex on the edge from a to b, which are subdivided already. Its spokes
/// lead to b, into the quad, to a and out of the quad. What lies behind a sharp edge has no say.
VertexRing RingOnEdge(const LimitCell::Vertex& a, const LimitCell::Vertex& b) {
  const VertexRing& from = *a.ring;
  const VertexRing& to = *b.ring;
  const Spoke& out = from.At(a.spoke);
  const Spoke& back = to.At(b.spoke + 1);
  VertexRing ring{
      out.end,
      0,
      {{to.centre, to.At(b.spoke).end, back.sharpness, to.SharpnessBeside(b.spoke + 1)},
       {out.across, from.At(a.spoke + 1).end},
       {from.centre, from.At(a.spoke - 1).end, out.sharpness, from.SharpnessBeside(a.spoke)},
       {from.At(a.spoke - 1).across, to.At(b.spoke + 2).end}},
      from.chaikin};
  if (from.IsSharp(a.spoke)) ring.spokes.pop_back();
  return ring;
}

}  // namespace

LimitCell::LimitCell(std::array<Vertex, 4> corners) : corners_(std::move(corners)) {
  for (int c = 0; c < 4; ++c)
    regular_[c] = corners_[c].ring->IsSettled() && !corners_[c].ring->IsStar(corners_[c].spoke);
}

const Bicubic& LimitCell::Net() {
  if (net_) return *net_;
  Bicubic& net = net_.emplace();
  for (int c = 0; c < 4; ++c) {
    const auto [corner, ahead, behind, inside] = corners_[c].ring->BezierCorner(corners_[c].spoke);
    const auto [u, v] = kSquareCorners[c];
    net[3 * u][3 * v] = corner;
    net[1 + u][3 * v] = c % 2 == 0 ? ahead : behind;
    net[3 * u][1 + v] = c % 2 == 0 ? behind : ahead;
    net[1 + u][1 + v] = inside;
  }
  return net;
}

LimitCell& LimitCell::Quarter(int corner) {
  if (!quarters_.empty()) return quarters_[corner];
  std::array<Vertex, 4> old;
  for (int c = 0; c < 4; ++c)
    old[c] = {std::make_shared<VertexRing>(corners_[c].ring->Subdivided()), corners_[c].spoke};
  std::array<std::shared_ptr<const VertexRing>, 4> on_edge;
  const auto middle = std::make_shared<VertexRing>();
  middle->centre = old[0].ring->At(old[0].spoke).across;
  middle->chaikin = old[0].ring->chaikin;
  middle->spokes.resize(4);
  for (int c = 0; c < 4; ++c) {
    on_edge[c] = std::make_shared<VertexRing>(RingOnEdge(old[c], old[(c + 1) % 4]));
    middle->spokes[c] = {on_edge[c]->centre, old[(c + 1) % 4].ring->centre};
  }
  quarters_.reserve(4);
  for (int c = 0; c < 4; ++c) {
    const int before = (c + 3) % 4;
    std::array<Vertex, 4> corners;
    corners[c] = old[c];
    corners[(c + 1) % 4] = {on_edge[c], 1};
    corners[(c + 2) % 4] = {middle, before};
    corners[before] = {on_edge[before], 0};
    quarters_.emplace_back(std::move(corners));
  }
  return quarters_[corner];
}

Jet LimitCell::At(gp_XY uv) {
  constexpr std::array<bool, 4> kAll{true, true, true, true};
  LimitCell* cell = this;
  double scale = 1;
  for (int level = 0; level < kDeepestCell && cell->regular_ != kAll; ++level) {
    const int right = uv.X() > 0.5 ? 1 : 0;
    const int up = uv.Y() > 0.5 ? 1 : 0;
    cell = &cell->Quarter(up == 1 ? 3 - right : right);
    uv = 2 * uv - gp_XY(right, up);
    scale *= 2;
  }
  Jet jet = JetAt(cell->Net(), uv);
  jet.du *= scale;
  jet.dv *= scale;
  return jet;
}

}  // namespace occ_spatch
