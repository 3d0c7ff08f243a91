#pragma once

#include <TopoDS_Face.hxx>
#include <gp_Trsf.hxx>
#include <gp_XYZ.hxx>

namespace occ_spatch {

/// The integrals over a face, by which it is known again in another parameterization.
struct FaceMeasures {
  double area = 0;
  gp_XYZ centroid;
  gp_XYZ vector_area;  ///< The integral of the unit normal.
  double cone = 0;     ///< The signed volume of the cone from the centroid to the face.
  double perimeter = 0;

  /// The signed volume of the cone from a point to the face.
  double VolumeFrom(const gp_XYZ& apex) const {
    return cone + vector_area.Dot(centroid - apex) / 3;
  }

  FaceMeasures Transformed(const gp_Trsf& placement) const;
  FaceMeasures Reversed() const { return {area, centroid, -1 * vector_area, -cone, perimeter}; }
};

/// Integrates along the face's 2D curves by Green's theorem, span by span, to about six digits.
/// BRepGProp is off by percents where a 2D curve has many spans, and needs a pass for each figure.
FaceMeasures MeasureFace(const TopoDS_Face& face);

}  // namespace occ_spatch
