#include "occ_spatch/preview/raster.hpp"

#include <algorithm>
#include <cmath>

#include <Bnd_Box.hxx>

namespace occ_spatch {
namespace {

constexpr float kFar = -1e30F;

/// A key light from the upper left with a highlight, and a fill light at the viewer. The back of a
/// face is darker, so that a hole shows.
float Shade(gp_XYZ normal) {
  const double side = normal.Z() < -0.05 ? 0.4 : 1;
  normal /= std::copysign(std::max(normal.Modulus(), 1e-12), normal.Z());
  const double key = (1 + normal * gp_XYZ(-0.42, 0.58, 0.698)) / 2;
  const double highlight = std::pow(std::max(normal * gp_XYZ(-0.228, 0.315, 0.921), 0.0), 24);
  return static_cast<float>(side * (0.66 * key * key + 0.2 * normal.Z() + 0.16 * highlight));
}

}  // namespace

Raster::Raster(int width, int height, const gp_Ax3& camera, const Polyline& extent)
    : nearness_(width, height, kFar), shades_(width, height, -1), heights_(width, height) {
  centre_ = extent.front();
  view_.SetTransformation(camera);
  Bnd_Box box;
  for (const gp_XYZ& point : extent) box.Add(gp_Pnt(Project(point)));
  const gp_XYZ size = box.CornerMax().XYZ() - box.CornerMin().XYZ();
  scale_ = 0.92 / std::max({size.X() / width, size.Y() / height, 1e-3 * size.Z() / height});
  shift_ = gp_XYZ(width, height, 0) / 2 - scale_ * (box.CornerMin().XYZ() + size / 2);
}

gp_XYZ Raster::Project(const gp_XYZ& point) const {
  gp_XYZ seen = point;
  view_.Transforms(seen);
  return scale_ * gp_XYZ(seen.X(), -seen.Y(), seen.Z()) + shift_;
}

void Raster::Draw(const std::vector<Facet>& facets, const gp_XYZ& up) {
  for (const Facet& facet : facets) Draw(facet, up);
}

void Raster::Draw(const Facet& facet, const gp_XYZ& up) {
  const std::array<gp_XYZ, 3> p{Project(facet[0].point), Project(facet[1].point),
                                Project(facet[2].point)};
  const double area = ((p[1] - p[0]) ^ (p[2] - p[0])).Z();
  if (area == 0) return;
  const auto range = [&](int c, int pixels) {
    const auto [low, high] = std::minmax({p[0].Coord(c), p[1].Coord(c), p[2].Coord(c)});
    return std::pair(static_cast<int>(std::clamp(std::ceil(low), 1.0, pixels - 2.0)),
                     static_cast<int>(std::clamp(high, 1.0, pixels - 2.0)));
  };
  const auto [left, right] = range(1, shades_.Rows());
  const auto [top, bottom] = range(2, shades_.Columns());
  for (int x = left; x <= right; ++x) {
    for (int y = top; y <= bottom; ++y) {
      const gp_XYZ pixel(x, y, 0);
      double least = 1;
      double nearness = 0;
      Touch touch;
      for (int k = 0; k < 3; ++k) {
        const double share = ((p[(k + 1) % 3] - pixel) ^ (p[(k + 2) % 3] - pixel)).Z() / area;
        least = std::min(least, share);
        nearness += share * p[k].Z();
        touch = {touch.point + share * facet[k].point, touch.normal + share * facet[k].normal};
      }
      if (least < -1e-6 || nearness <= nearness_(x, y)) continue;
      nearness_(x, y) = static_cast<float>(nearness);
      shades_(x, y) = Shade(touch.normal.Multiplied(view_.HVectorialPart()));
      heights_(x, y) = static_cast<float>((touch.point - centre_) * up);
    }
  }
}

bool Raster::Shows(const gp_XYZ& projected) const {
  const int x = std::clamp(static_cast<int>(projected.X()), 0, nearness_.Rows() - 2);
  const int y = std::clamp(static_cast<int>(projected.Y()), 0, nearness_.Columns() - 2);
  // An edge lies between the four pixels around it, however steep its face is.
  return projected.Z() + 2 >= std::min({nearness_(x, y), nearness_(x + 1, y), nearness_(x, y + 1),
                                        nearness_(x + 1, y + 1)});
}

bool Raster::IsContinuous(int x, int y) const {
  const auto [least, most] = std::minmax(
      {nearness_(x, y), nearness_(x + 1, y), nearness_(x, y + 1), nearness_(x + 1, y + 1)});
  return least > kFar && most - least < 12;
}

}  // namespace occ_spatch
