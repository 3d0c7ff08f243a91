#pragma once

// Where OCCT's IGES exporter loses digits or departs from the standard.

#include <IGESData_IGESModel.hxx>
#include <TopoDS_Shape.hxx>

namespace occ_spatch {

/// A copy of the shape with B-splines in place of its Bézier curves. The exporter would
/// convert those through a power basis, which moves a curve of degree 25 by up to 1e-4 mm.
TopoDS_Shape WithoutBezierCurves(const TopoDS_Shape& shape);

/// The shape with each loose face in a shell. A face (510) may not stand alone.
TopoDS_Shape WithoutLooseFaces(const TopoDS_Shape& shape);

/// Closes the trimming loops (142) in parameter space, where a degenerate edge was left out.
void CloseTrimLoops(IGESData_IGESModel& model);

/// Gives the open shells (514) their form, and the top entities their independence.
void MendDirectory(const Handle(IGESData_IGESModel) & model);

}  // namespace occ_spatch
