#pragma once

// Checks that the suites on hole filling share.

#include <cmath>

#include <BRepPrimAPI_MakeCylinder.hxx>

#include "occ_spatch/exchange/render.hpp"
#include "tests/support/outlines.hpp"
#include "tests/support/parts.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {

/// Most bodies of the tests are primitives, which would come back exactly and not test the fitter.
inline FillOptions Fitted() {
  FillOptions options;
  options.surface = SurfaceChoice::Fitted;
  return options;
}

inline FillOptions Limits(double tolerance, double angle, Continuity continuity = Continuity::G1) {
  FillOptions options = Fitted();
  options.tolerance = tolerance;
  options.angle = angle;
  options.continuity = continuity;
  return options;
}

inline FillOptions Under(Continuity continuity) { return Limits(1e-3, 0.1, continuity); }

inline bool IsTangent(const Hole& hole) {
  return std::none_of(hole.rim.begin(), hole.rim.end(),
                      [](const HoleSide& side) { return side.continuity == Continuity::G0; });
}

struct Filled {
  TopoDS_Shape shape;
  std::vector<Hole> holes;
};

/// Fills, and checks the limits and the report by projection.
inline Filled Fill(const TopoDS_Shape& model, const FillOptions& options = Fitted()) {
  const std::string before = RenderShape(model, ShapeFormat::Brep, {});
  HoleFiller filler(model, options);
  const std::vector<Hole>& holes = filler.Report();
  for (const Hole& hole : holes) {
    if (!hole.filled || hole.island_of > 0) continue;
    double gap = 0;
    double tangent_length = 0;
    for (const Hole& loop : holes) {
      if (loop.number != hole.number && loop.island_of != hole.number) continue;
      gap = std::max(gap, loop.gap);
      for (const HoleSide& side : loop.rim)
        tangent_length += side.continuity == Continuity::G0 ? 0 : side.length;
      if (options.continuity == Continuity::G1 && options.sides.empty())
        BOOST_TEST(IsTangent(loop));
    }
    // Each side that is called tangent is so, also beside a crease.
    double measured_length = 0;
    for (const EdgeJoint& joint : JointsOf(filler.Shape(), hole.faces, 12)) {
      BOOST_TEST(joint.gap <= options.tolerance);
      BOOST_TEST(gap >= 0.9 * joint.gap - 1e-7);
      if (joint.kink <= options.angle) measured_length += joint.length;
    }
    BOOST_TEST(measured_length >= 0.9999 * tangent_length);
  }
  BOOST_TEST((RenderShape(model, ShapeFormat::Brep, {}) == before));
  BOOST_TEST(IsValid(filler.Shape()));
  return {filler.Shape(), holes};
}

inline void CheckClosed(const TopoDS_Shape& shape, double volume, double share) {
  BOOST_TEST(shape.ShapeType() == TopAbs_SOLID);
  BOOST_TEST(FreeEdges(shape) == 0);
  BOOST_TEST(std::abs(Volume(shape) / volume - 1) < share);
}

/// The first hole that fails, when the others may be filled.
inline Hole Refused(const TopoDS_Shape& model, FillOptions options = Fitted()) {
  options.partial = true;
  HoleFiller filler(model, options);
  for (const Hole& hole : filler.Report()) {
    if (hole.cause != HoleCause::None) return hole;
  }
  return {};
}

inline TopoDS_Shape Rod(const gp_Pnt& base, const gp_Dir& axis, double radius, double length) {
  return BRepPrimAPI_MakeCylinder(gp_Ax2(base, axis), radius, length).Shape();
}

/// The shape less the faces whose centre has this height.
inline TopoDS_Shape OpenAt(const TopoDS_Shape& shape, double z) {
  std::vector<TopoDS_Face> faces;
  for (const TopoDS_Face& face : FacesOf(shape)) {
    if (std::abs(Centre(face).Z() - z) < 1e-6) faces.push_back(face);
  }
  return Without(shape, faces);
}

}  // namespace occ_spatch::test
