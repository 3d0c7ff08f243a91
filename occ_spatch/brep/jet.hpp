#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include <Geom_Surface.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Trsf.hxx>
#include <gp_XY.hxx>
#include <gp_XYZ.hxx>

#include "occ_spatch/bernstein/grid.hpp"

namespace occ_spatch {

/// A point of a surface with its first derivatives, and if asked for, its second.
struct Jet {
  gp_XYZ point;
  gp_XYZ du;
  gp_XYZ dv;
  gp_XYZ duu = {};
  gp_XYZ duv = {};
  gp_XYZ dvv = {};
  bool reversed = false;  ///< The normal is dv × du.

  /// A unit vector, or zero where the surface is singular.
  gp_XYZ Normal() const;
  /// The step in (u, v) that moves the point by the tangential part of `move`; zero if singular.
  gp_XY Step(const gp_XYZ& move) const;
  /// The normal curvature along a unit tangent: positive if the surface bends towards its normal.
  double Curvature(const gp_XYZ& direction) const;
  /// The larger magnitude of the two principal curvatures; 0 where the surface is singular.
  double LargestCurvature() const;
};

/// Evaluates a Bézier or B-spline surface from its own poles, as a sum over the basis functions. At
/// degree 24 that is 20 times faster than Geom_Surface::D0, and free of the 1e-9 that the power
/// basis costs its D1. Other surfaces evaluate themselves.
/// @param order 1 or 2.
Jet JetAt(const Geom_Surface& surface, const gp_XY& uv, int order = 1);

/// The points at each u and each v. For a Bézier or B-spline surface, that takes a small share of
/// the time of evaluating them one by one.
Grid<gp_XYZ> PointsOnGrid(const Geom_Surface& surface, const std::vector<double>& us,
                          const std::vector<double>& vs);

/// The surface of a face, placed and oriented as the face is. Safe to use from several threads.
class FaceSurface {
 public:
  /// @throws Error if the face is only a mesh.
  explicit FaceSurface(const TopoDS_Face& face);
  explicit FaceSurface(const Handle(Geom_Surface) & surface) : surface_(surface) {}

  Jet At(const gp_XY& uv, int order = 1) const;

  /// Whether the surface is defined at these parameters.
  bool Holds(const gp_XY& uv) const;

  /// The number of poles across the surface, which tells how densely to sample it.
  int Detail() const;

 private:
  Handle(Geom_Surface) surface_;
  gp_Trsf placement_;
  bool reversed_ = false;
};

struct SurfacePoint {
  gp_XY uv;
  Jet jet;
};

/// Moves `foot` by Newton's steps towards the foot of the perpendicular from a point, within a
/// rectangle of parameters. It stops, and returns true, as soon as `near_enough(jet)`.
template <class Test>
bool SeekFoot(const FaceSurface& surface, const gp_XYZ& point, const Test& near_enough,
              SurfacePoint& foot, const gp_XY& low = {-HUGE_VAL, -HUGE_VAL},
              const gp_XY& high = {HUGE_VAL, HUGE_VAL}) {
  constexpr int kMostSteps = 12;  // From a good start it takes two or three.
  for (int step = 0, outside = 0; step < kMostSteps && outside < 2; ++step) {
    if (near_enough(foot.jet)) return true;
    const gp_XY uv = foot.uv + foot.jet.Step(point - foot.jet.point);
    foot.uv = {std::clamp(uv.X(), low.X(), high.X()), std::clamp(uv.Y(), low.Y(), high.Y())};
    outside += (foot.uv - uv).SquareModulus() > 0 ? 1 : 0;
    foot.jet = surface.At(foot.uv);
  }
  return false;
}

}  // namespace occ_spatch
