#pragma once

#include <vector>

#include "occ_spatch/convert/chart.hpp"
#include "occ_spatch/convert/trim.hpp"

namespace occ_spatch {

/// The ways to cover the domain polygon with charts.
enum class Cover {
  TightBox,   ///< One rectangle around the polygon, with its corners as near as they can be.
  PaperBox,   ///< The square around the polygon's circle.
  SideLines,  ///< The quadrilateral of four side lines, for n ≤ 8. For n = 4 it is the polygon.
  Kites,      ///< n projective kites: a vertex, the middles of its sides, and the centre.
  BilinearKites,  ///< The same kites on bilinear charts.
  Collapsed,      ///< A triangle as a square with one side in a vertex.
};

/// The charts and trims of a cover. Face k is face 0 turned by k sides.
struct Layout {
  Chart chart;
  std::vector<Trim> trims;  ///< Counter-clockwise.
  int faces = 1;
};

Layout MakeLayout(int sides, Cover cover);

/// A layout of one face, turned about the centre so that what was side 0 is side `steps`.
Layout Turned(Layout layout, int sides, int steps);

/// A trim, and the face that it bounds.
struct FaceTrim {
  int face = 0;
  Trim trim;
};

/// Where the point of a side at the parameter s lies.
FaceTrim Locate(const Layout& layout, int side, double s);

}  // namespace occ_spatch
