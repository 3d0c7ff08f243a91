#include "occ_spatch/preview/shading.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include <Standard_Failure.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/brep/jet.hpp"
#include "occ_spatch/preview/trace.hpp"

namespace occ_spatch {
namespace {

template <class Value>
void SetShown(const Raster& raster, Grid<float>& field, const Value& value) {
  raster.ForEachShown([&](int x, int y) { field(x, y) = static_cast<float>(value(x, y)); });
}

Grid<float> Blank(const Raster& raster) { return {raster.Width(), raster.Height(), kUnpainted}; }

/// The unit normal in the camera's axes, on the viewer's side.
gp_XYZ FacingViewer(const gp_XYZ& turned) {
  return turned / std::copysign(std::max(turned.Modulus(), 1e-12), turned.Z());
}

struct Bend {
  gp_XYZ normal;
  double mean_curvature = 0;
};

/// The face under a point of its mesh; nothing where its surface is singular.
std::optional<Bend> BendUnder(const MeshNode& node, const FaceSurface& surface) {
  try {
    // Parameters are not linear across a facet, so one Newton step moves them under its point.
    const Jet first = surface.At(node.uv);
    const Jet jet = surface.At(node.uv + first.Step(node.point - first.point), 2);
    const gp_XYZ normal = jet.Normal();
    if (first.Normal() * normal < 0.9) return std::nullopt;
    const gp_XYZ along = jet.du / jet.du.Modulus();
    return Bend{normal, -(jet.Curvature(along) + jet.Curvature(normal ^ along)) / 2};
  } catch (const Standard_Failure&) {
    return std::nullopt;  // An offset surface throws at such a point.
  }
}

/// A function of the Bend at each pixel. A surface of high degree is slow to evaluate, so it is
/// interpolated in small squares that lie within one face.
template <class Function>
Grid<float> FromSurfaces(const Raster& raster, const Scene& scene, const Function& function) {
  constexpr int kSide = 4;
  const std::vector<FaceSurface> surfaces(scene.faces.begin(), scene.faces.end());
  Bend last;
  const auto evaluate = [&](int x, int y) {
    const MeshNode node = raster.NodeAt(x, y);
    last = BendUnder(node, surfaces[raster.FaceAt(x, y)])
               .value_or(Bend{node.normal, last.mean_curvature});
    return function(last);
  };
  Grid<float> field = Blank(raster);
  const auto on_lattice = [](int x, int y) { return x % kSide == 0 && y % kSide == 0; };
  SetShown(raster, field, [&](int x, int y) { return on_lattice(x, y) ? evaluate(x, y) : 0; });
  SetShown(raster, field, [&](int x, int y) -> double {
    if (on_lattice(x, y)) return field(x, y);
    const int left = x - x % kSide;
    const int top = y - y % kSide;
    bool within = left + kSide < raster.Width() && top + kSide < raster.Height() &&
                  raster.IsContinuous(left, top, kSide);
    double sum = 0;
    for (int k = 0; k < 4 && within; ++k) {
      const int i = left + k % 2 * kSide;
      const int j = top + k / 2 * kSide;
      within = raster.FaceAt(i, j) == raster.FaceAt(x, y);
      sum += (kSide - std::abs(x - i)) * (kSide - std::abs(y - j)) * double{field(i, j)};
    }
    return within ? sum / (kSide * kSide) : evaluate(x, y);
  });
  return field;
}

}  // namespace

Grid<float> Brightness(const Raster& raster) {
  Grid<float> field = Blank(raster);
  SetShown(raster, field, [&](int x, int y) {
    const gp_XYZ turned = raster.Turn(raster.NodeAt(x, y).normal);
    const gp_XYZ normal = FacingViewer(turned);
    // A key light from the upper left with a highlight, and a fill light at the viewer.
    const double key = (1 + normal * gp_XYZ(-0.42, 0.58, 0.698)) / 2;
    const double highlight = std::pow(std::max(normal * gp_XYZ(-0.228, 0.315, 0.921), 0.0), 24);
    return (turned.Z() < -0.05 ? 0.4 : 1) *
           (0.66 * key * key + 0.2 * normal.Z() + 0.16 * highlight);
  });
  return field;
}

Grid<float> Heights(const Raster& raster, const gp_XYZ& up) {
  Grid<float> field = Blank(raster);
  const gp_XYZ turned = raster.Turn(up);
  const gp_XYZ seen_up(turned.X(), -turned.Y(), turned.Z());
  double lowest = std::numeric_limits<double>::max();
  SetShown(raster, field, [&](int x, int y) {
    const auto height = static_cast<float>(raster.Project(raster.NodeAt(x, y).point) * seen_up);
    lowest = std::min(lowest, double{height});
    return height;
  });
  SetShown(raster, field, [&](int x, int y) { return field(x, y) - lowest; });
  return field;
}

Grid<float> ZebraStripes(const Raster& raster, const Scene& scene) {
  // Across the lamps. They slant, so that their images cross level and upright joints alike.
  const gp_XYZ across(-0.6, 0.8, 0);
  constexpr double kPeriod = Radians(10);  // A lamp and a gap, as a turn of the normal.
  constexpr double kOnAPlane = 6;          // Lamps over the picture's height: they are not far off.
  Grid<float> field = FromSurfaces(raster, scene, [&](const Bend& bend) {
    return std::asin(std::clamp(FacingViewer(raster.Turn(bend.normal)) * across, -1.0, 1.0));
  });
  SetShown(raster, field, [&](int x, int y) {
    const double place = gp_XYZ(x, -y, 0) * across / raster.Height();
    return (1 + std::sin(2 * kPi * (field(x, y) / kPeriod + kOnAPlane * place))) / 2;
  });
  return field;
}

Grid<float> MeanCurvatures(const Raster& raster, const Scene& scene) {
  return FromSurfaces(raster, scene, [](const Bend& bend) { return bend.mean_curvature; });
}

}  // namespace occ_spatch
