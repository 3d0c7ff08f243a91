#pragma once

// Checks the text of an exporter against the shape. OCCT's versions differ in what they make of a
// unit, and its reader could share the fault, so the text is read here.

#include <string_view>
#include <vector>

#include <TopoDS_Shape.hxx>
#include <gp_XYZ.hxx>

#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// Points in mm, of which a right file states at least one. If there are none, any file will do.
using Landmarks = std::vector<gp_XYZ>;

/// Some vertices, away from the origin, that STEP states.
Landmarks StepLandmarks(const TopoDS_Shape& shape);
/// Some ends of lines and splines. IGES gives other curves in frames of their own.
Landmarks IgesLandmarks(const TopoDS_Shape& shape);

/// @throws Error unless the text is in this unit, has a point of each set of landmarks, and has
/// only finite numbers.
void VerifyStep(std::string_view text, Unit unit, std::vector<Landmarks> sets);
void VerifyIges(std::string_view text, Unit unit, const Landmarks& landmarks);
/// @throws Error unless all numbers of the text are finite.
void VerifyBrep(std::string_view text);

}  // namespace occ_spatch
