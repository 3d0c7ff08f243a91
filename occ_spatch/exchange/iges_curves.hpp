#pragma once

// Curves as IGES entities. Each runs at an even pace with the parameter of its source, so that the
// curve of an edge and its 2D curves stay in step.

#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <IGESData_IGESEntity.hxx>
#include <gp_XY.hxx>

namespace occ_spatch {

/// A linear change of a parameter.
struct LinearMap {
  double scale = 1;
  double offset = 0;

  double operator()(double t) const { return scale * t + offset; }

  /// The map that takes `first` to `from` and `last` to `to`.
  static LinearMap Between(double first, double last, double from, double to) {
    const double scale = (to - from) / (last - first);
    return {scale, from - scale * first};
  }
};

/// Leads from the parameters of one of OCCT's surfaces to those that IGES defines for its entity.
struct ParameterMap {
  LinearMap u;
  LinearMap v;
  bool swapped = false;  ///< The image of v is the entity's first parameter.

  gp_XY operator()(const gp_XY& uv) const {
    return swapped ? gp_XY(v(uv.Y()), u(uv.X())) : gp_XY(u(uv.X()), v(uv.Y()));
  }
};

/// A stretch of a curve's parameter, and the direction in which it is written.
struct CurveRange {
  double first = 0;
  double last = 0;
  bool reversed = false;
};

struct IgesCurve {
  Handle(IGESData_IGESEntity) entity;
  double start = 0;  ///< The parameter at which the entity starts, as IGES defines it.
  double end = 1;    ///< The parameter at which it ends.
};

/// A line (110), a circular arc (100) or a B-spline (126). Any other kind of curve is fitted by a
/// B-spline, to 1e-10 of its size. Readers disagree on the conic (104), and OCCT tells its kinds
/// apart by thresholds that depend on the unit.
/// @param unit Of the file, in mm.
IgesCurve ToIgesCurve(const Handle(Geom_Curve) & curve, const CurveRange& range, double unit);

/// A 2D curve as a line or a B-spline, in the parameters of its surface's entity.
Handle(IGESData_IGESEntity) ToIgesPcurve(const Handle(Geom2d_Curve) & pcurve,
                                         const CurveRange& range, const ParameterMap& map);

}  // namespace occ_spatch
