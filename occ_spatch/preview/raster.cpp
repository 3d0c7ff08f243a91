#include "occ_spatch/preview/raster.hpp"

#include <algorithm>
#include <cmath>

#include <Bnd_Box.hxx>

#include "occ_spatch/base/size.hpp"

namespace occ_spatch {
namespace {

constexpr float kFar = -1e30F;

/// The barycentric coordinates of a pixel in a projected triangle, times twice its signed area.
gp_XYZ Shares(const std::array<gp_XYZ, 3>& p, int x, int y) {
  const gp_XY a(p[0].X() - x, p[0].Y() - y);
  const gp_XY b(p[1].X() - x, p[1].Y() - y);
  const gp_XY c(p[2].X() - x, p[2].Y() - y);
  return {b ^ c, c ^ a, a ^ b};
}

double TwiceArea(const std::array<gp_XYZ, 3>& p) { return ((p[1] - p[0]) ^ (p[2] - p[0])).Z(); }

}  // namespace

Raster::Raster(int width, int height, const Camera& camera, const std::vector<Facet>& facets)
    : facets_(&facets), nearness_(width, height, kFar), shown_(width, height, -1) {
  view_.SetTransformation(camera.axes);
  Bnd_Box box;
  for (const gp_XYZ& point : camera.extent) box.Add(gp_Pnt(Project(point)));
  const gp_XYZ size = box.CornerMax().XYZ() - box.CornerMin().XYZ();
  scale_ = 0.92 / std::max({size.X() / width, size.Y() / height, 1e-3 * size.Z() / height, 1e-30});
  shift_ = gp_XYZ(width, height, 0) / 2 - scale_ * (box.CornerMin().XYZ() + size / 2);
  for (int k = 0; k < Size(facets); ++k) Draw(k);
}

gp_XYZ Raster::Project(const gp_XYZ& point) const {
  gp_XYZ seen = point;
  view_.Transforms(seen);
  return scale_ * gp_XYZ(seen.X(), -seen.Y(), seen.Z()) + shift_;
}

std::array<gp_XYZ, 3> Raster::Project(const Facet& facet) const {
  const auto& [a, b, c] = facet.corners;
  return {Project(a.point), Project(b.point), Project(c.point)};
}

gp_XYZ Raster::Turn(const gp_XYZ& direction) const {
  return direction.Multiplied(view_.HVectorialPart());
}

void Raster::Draw(int index) {
  const std::array<gp_XYZ, 3> p = Project((*facets_)[index]);
  const double area = TwiceArea(p);
  if (area == 0) return;
  const auto range = [&](int c, int pixels) {
    const auto [low, high] = std::minmax({p[0].Coord(c), p[1].Coord(c), p[2].Coord(c)});
    return std::pair(static_cast<int>(std::clamp(std::ceil(low), 1.0, pixels - 1.0)),
                     static_cast<int>(std::clamp(high, 0.0, pixels - 2.0)));
  };
  const auto [left, right] = range(1, Width());
  const auto [top, bottom] = range(2, Height());
  for (int x = left; x <= right; ++x) {
    for (int y = top; y <= bottom; ++y) {
      const gp_XYZ shares = Shares(p, x, y) / area;
      if (std::min({shares.X(), shares.Y(), shares.Z()}) < -1e-6) continue;
      const double nearness = shares * gp_XYZ(p[0].Z(), p[1].Z(), p[2].Z());
      if (nearness <= nearness_(x, y)) continue;
      nearness_(x, y) = static_cast<float>(nearness);
      shown_(x, y) = index;
    }
  }
}

bool Raster::Frames(const gp_XYZ& projected) const {
  return projected.X() >= 0 && projected.X() < Width() - 1 && projected.Y() >= 0 &&
         projected.Y() < Height() - 1;
}

bool Raster::Shows(const gp_XYZ& projected) const {
  if (!Frames(projected)) return false;
  const int x = static_cast<int>(projected.X());
  const int y = static_cast<int>(projected.Y());
  // An edge lies between the four pixels around it, however steep its face is.
  return projected.Z() + 2 >= std::min({nearness_(x, y), nearness_(x + 1, y), nearness_(x, y + 1),
                                        nearness_(x + 1, y + 1)});
}

int Raster::FaceAt(int x, int y) const {
  return shown_(x, y) < 0 ? -1 : (*facets_)[shown_(x, y)].face;
}

MeshNode Raster::NodeAt(int x, int y) const {
  const Facet& facet = (*facets_)[shown_(x, y)];
  const std::array<gp_XYZ, 3> p = Project(facet);
  const gp_XYZ shares = Shares(p, x, y) / TwiceArea(p);
  MeshNode node;
  for (int k = 0; k < 3; ++k) {
    node.point += shares.Coord(k + 1) * facet.corners[k].point;
    node.normal += shares.Coord(k + 1) * facet.corners[k].normal;
    node.uv += shares.Coord(k + 1) * facet.corners[k].uv;
  }
  return node;
}

bool Raster::IsContinuous(int x, int y, int side) const {
  const auto [least, most] = std::minmax({nearness_(x, y), nearness_(x + side, y),
                                          nearness_(x, y + side), nearness_(x + side, y + side)});
  return least > kFar && most - least < 12;
}

}  // namespace occ_spatch
