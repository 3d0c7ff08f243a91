#pragma once

// What a designer starts from: wings, networks of curves, pipes and panels.

#include <vector>

#include <TopoDS_Wire.hxx>
#include <gp_Ax2.hxx>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch::test {

/// A tapered, swept NACA wing along z, closed at its root. Its tip is open at z = 300, and has a
/// chord of 120.
/// @param thickness As a share of the chord.
TopoDS_Shape Wing(double thickness, bool blunt);

/// Of the highest point of a shape over a place.
double HeightAt(const TopoDS_Shape& shape, double x, double y);

/// Curves of a surface, of which the outermost are its border.
struct CurveNetwork {
  TopoDS_Face truth;
  std::vector<TopoDS_Edge> border;
  std::vector<TopoDS_Edge> inner;

  TopoDS_Shape Curves() const;
};

/// By the seed: a hull, a wavy panel, a part of a ring or a twisted blade, about 200 mm long.
/// @param cut At their crossings.
CurveNetwork SeededNetwork(unsigned seed, int sections, int longitudinals, bool cut = false);

/// The largest distance of these curves from a face.
double OffCurves(const TopoDS_Shape& face, const std::vector<TopoDS_Edge>& curves);
/// The largest distance of a grid on the network's own surface from a face.
double OffTruth(const TopoDS_Shape& face, const CurveNetwork& network);

/// A pipe 20 mm long that is closed at its far end. Its mouth is an outline in the xy plane, moved
/// to `mouth`, whose z axis leads out of the pipe.
TopoDS_Shape Pipe(const TopoDS_Wire& outline, const gp_Ax2& mouth);

/// A rectangle about the origin, with corners of this radius, which may be 0.
TopoDS_Wire RoundedBox(double width, double height, double radius);

}  // namespace occ_spatch::test
