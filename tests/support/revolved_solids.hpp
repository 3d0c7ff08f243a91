#pragma once

// Seeded solids of spheres, tori, cones and revolutions, with their seams and poles anywhere.

#include <string>

#include <TopoDS_Shape.hxx>

namespace occ_spatch::test {

struct SeededSolid {
  std::string recipe;  ///< Such as "sphere less torus".
  TopoDS_Shape shape;  ///< Null if OCCT made no valid solid of the recipe.
};

/// A Boolean, a fillet or a sweep, of 1 mm to 1 m, and up to ten times its size from the origin.
SeededSolid RevolvedSolid(unsigned seed);

}  // namespace occ_spatch::test
