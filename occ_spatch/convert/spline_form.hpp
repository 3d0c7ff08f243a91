#pragma once

#include "occ_spatch/convert/sheets.hpp"

namespace occ_spatch {

/// Tames a net on Cover::SideLines, whose cut-off corners hold zero weights and stray poles.
///
/// Each trim that cuts a corner gets `steps` knots in both directions, so that a staircase of cells
/// lies outside the polygon. The poles that act on those cells alone are replaced by means of their
/// neighbours. The surface is C², and unchanged on the polygon. A quad or a kite just gets even
/// knots, which help OCCT's adaptor at a high degree.
Sheets FreeCorners(Sheets sheets, int sides, int steps);

}  // namespace occ_spatch
