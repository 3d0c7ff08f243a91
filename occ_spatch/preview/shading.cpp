#include "occ_spatch/preview/shading.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include <BRep_Tool.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Standard_Failure.hxx>

#include "occ_spatch/base/angles.hpp"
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

/// Evaluates a face under its mesh.
class FaceProbe {
 public:
  explicit FaceProbe(const TopoDS_Face& face)
      : surface_(BRep_Tool::Surface(face)), side_(face.Orientation() == TopAbs_REVERSED ? -1 : 1) {}

  /// Nothing where the surface is singular.
  std::optional<Bend> At(const MeshNode& node) const {
    try {
      const gp_XY uv = Foot(node);
      gp_Pnt point;
      gp_Vec u, v, uu, vv, mixed;
      surface_.D2(uv.X(), uv.Y(), point, u, v, uu, vv, mixed);
      const double area = u.CrossMagnitude(v);
      if (IsSingular(u, v)) return std::nullopt;
      const gp_Vec normal = (u ^ v) * (side_ / area);
      const gp_Vec trace = (v * v) * uu - 2 * (u * v) * mixed + (u * u) * vv;
      return Bend{normal.XYZ(), -(trace * normal) / (2 * area * area)};
    } catch (const Standard_Failure&) {
      return std::nullopt;  // An offset surface throws at such a point.
    }
  }

 private:
  static bool IsSingular(const gp_Vec& u, const gp_Vec& v) {
    return !(u.CrossMagnitude(v) > 1e-9 * (u * u + v * v));
  }

  /// Parameters are not linear across a facet, so one Newton step moves them under its point.
  gp_XY Foot(const MeshNode& node) const {
    gp_Pnt point;
    gp_Vec u, v;
    surface_.D1(node.uv.X(), node.uv.Y(), point, u, v);
    if (IsSingular(u, v)) return node.uv;
    const gp_Vec miss(node.point - point.XYZ());
    const gp_Vec normal = u ^ v;
    const gp_XY uv =
        node.uv + gp_XY((miss ^ v) * normal, (u ^ miss) * normal) / normal.SquareMagnitude();
    const bool inside =
        (surface_.IsUPeriodic() ||
         (uv.X() >= surface_.FirstUParameter() && uv.X() <= surface_.LastUParameter())) &&
        (surface_.IsVPeriodic() ||
         (uv.Y() >= surface_.FirstVParameter() && uv.Y() <= surface_.LastVParameter()));
    return inside ? uv : node.uv;
  }

  GeomAdaptor_Surface surface_;
  double side_;
};

/// A function of the Bend at each pixel. A surface of high degree is slow to evaluate, so it is
/// interpolated in small squares that lie within one face.
template <class Function>
Grid<float> FromSurfaces(const Raster& raster, const Scene& scene, const Function& function) {
  constexpr int kSide = 4;
  const std::vector<FaceProbe> probes(scene.faces.begin(), scene.faces.end());
  Bend last;
  const auto evaluate = [&](int x, int y) {
    const MeshNode node = raster.NodeAt(x, y);
    last = probes[raster.FaceAt(x, y)].At(node).value_or(Bend{node.normal, last.mean_curvature});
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
