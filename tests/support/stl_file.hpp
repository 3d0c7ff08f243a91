#pragma once

#include <string>
#include <vector>

#include <gp_XYZ.hxx>

namespace occ_spatch::test {

/// A binary STL file, read from its bytes alone. Corners are one if their numbers are.
struct StlFile {
  explicit StlFile(const std::string& bytes);

  std::vector<gp_XYZ> middles;  ///< Of the triangles.
  int open_sides = 0;           ///< Sides that no other triangle has the other way round.
  double volume = 0;
};

}  // namespace occ_spatch::test
