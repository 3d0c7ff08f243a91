#pragma once

#include <optional>
#include <vector>

#include <Bnd_Box.hxx>
#include <TopoDS_Face.hxx>

#include "occ_spatch/base/region.hpp"
#include "occ_spatch/brep/jet.hpp"

namespace occ_spatch {

/// A face as lines of points: its wires, and a hatching in u and in v. It needs no mesh, and is
/// safe to use from several threads.
class FaceSampler {
 public:
  using Point = SurfacePoint;
  struct Line {
    std::vector<Point> points;
    Bnd_Box box;       ///< With room for what lies between them.
    double width = 0;  ///< Of the strip of parameters that a line of the hatching stands for.
  };

  /// @param density The number of lines each way, and of steps on each.
  /// @param order Of the jets.
  FaceSampler(const TopoDS_Face& face, int density, int order);
  FaceSampler(FaceSurface surface, Region region, int density, int order);

  const FaceSurface& Surface() const { return surface_; }
  const Region& Domain() const { return region_; }
  /// Each ends where it starts.
  const std::vector<Line>& Wires() const { return wires_; }
  /// Each runs from the rim to the rim.
  const std::vector<Line>& Hatching() const { return hatching_; }
  const Bnd_Box& Box() const { return box_; }

  /// About the signed volume of the cone from a point to the face.
  double ConeVolume(const gp_XYZ& apex) const;

  /// The foot of a perpendicular from the point, if there is one near the face's parameters.
  std::optional<Point> Project(const gp_XYZ& point, double tolerance) const;

  /// Whether a point of the surface is in the face, clear of its rim by `margin` and by the error
  /// of these polygons.
  bool IsWellInside(const Point& point, double margin) const;
  /// Whether a point is that near to its rim.
  bool IsNearRim(const gp_XYZ& point, double margin) const;

 private:
  Line LineThrough(const std::vector<gp_XY>& places, int order);

  FaceSurface surface_;
  Region region_;
  std::vector<Line> wires_;
  std::vector<Line> hatching_;
  Bnd_Box box_;
  std::vector<Point> seeds_;  // Where a projection starts.
};

}  // namespace occ_spatch
