#pragma once

#include <vector>

#include <BRepBuilderAPI_MakeShape.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Surface.hxx>
#include <Message_ProgressRange.hxx>
#include <TopoDS_Face.hxx>

#include "occ_spatch/export.hpp"
#include "occ_spatch/options.hpp"
#include "occ_spatch/report.hpp"
#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

/// Turns S-patches into faces, shells and solids (Salvi, "On the CAD-compatible conversion of
/// S-patches", 2020).
///
/// Sides that are the same curve within 1e-7 become one edge. The first patch of an open shell sets
/// its orientation; a closed shell becomes a solid with its normals outwards. `Shape()` is a face,
/// a shell or a solid, or a compound if there are several pieces. `Shape()`, `Face()` and
/// `Report()` call `Build()` if it has not succeeded yet.
class OCC_SPATCH_API Converter : public BRepBuilderAPI_MakeShape {
 public:
  /// Prepares the conversion of one patch. @throws Error if an option is out of range.
  explicit Converter(SPatch patch, const Options& options = {});
  /// The same for a model. @throws Error also if there is no patch.
  explicit Converter(std::vector<SPatch> patches, const Options& options = {});

  /// Does the work. If `range` cancels it, it returns with `IsDone()` false.
  /// @throws Error if a patch has no sound form under the options, or a shell cannot be oriented.
  void Build(const Message_ProgressRange& range = Message_ProgressRange()) override;

  /// The result as one face. @throws Error if it has several.
  TopoDS_Face Face();
  /// What was made, with measured figures.
  const ConversionReport& Report();

 private:
  std::vector<SPatch> patches_;
  Options options_;
  ConversionReport report_;
};

/// A surface with the loop that bounds its face.
struct TrimmedSurface {
  /// A Geom_BezierSurface or a Geom_BSplineSurface on the unit square.
  Handle(Geom_Surface) surface;
  /// Counter-clockwise, each on [0, 1]. In the Bezier and Spline forms, and for a fitted quad,
  /// curve i is side i, with the parameter of `SPatch::Boundary(i)`.
  std::vector<Handle(Geom2d_Curve)> trims;
};

/// The geometry that a Converter would give this patch, without topology: one entry for each face.
/// @throws Error as Converter does.
OCC_SPATCH_API std::vector<TrimmedSurface> ToSurfaces(const SPatch& patch,
                                                      const Options& options = {});

}  // namespace occ_spatch
