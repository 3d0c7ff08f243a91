#pragma once

// CAD models with holes.

#include <filesystem>
#include <vector>

#include <TopoDS_Face.hxx>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch::test {

/// 100 × 80 × 60 mm, with 10 mm fillets on all edges.
TopoDS_Shape FilletedBox();
/// The same as a shell, less its eight corners.
TopoDS_Shape CornerlessBox();
/// A plain box's shell, less its lid.
TopoDS_Shape LidlessBox();

/// One shell of the shape's other faces.
TopoDS_Shape Without(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& faces);

/// A face's edges, each with the face across it.
std::vector<SupportedEdge> Surroundings(const TopoDS_Shape& shape, const TopoDS_Face& face);

TopoDS_Face TorusFace();
/// A wavy B-spline sheet of 100 mm, on the unit square.
TopoDS_Face FreeFormFace();
/// The face with a polygon cut out of its parameter plane.
TopoDS_Face WithWindow(const TopoDS_Face& face, const std::vector<gp_Pnt2d>& polygon);
/// A polygon that is not quite regular.
std::vector<gp_Pnt2d> Window(int sides, const gp_XY& centre, const gp_XY& radii);

/// A model of Debian's occt-misc. The file is missing if that is not installed.
std::filesystem::path RealPart(const char* name);

/// The faces with 3 to 8 sides that meet their neighbours within 0.05° and turn by 10° to 170° at
/// each corner, in order, leaving out those that touch one already taken.
std::vector<TopoDS_Face> RemovableFaces(const TopoDS_Shape& shape);

}  // namespace occ_spatch::test
