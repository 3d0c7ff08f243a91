#pragma once

#include <Message_ProgressRange.hxx>

#include "occ_spatch/convert/sheets.hpp"

namespace occ_spatch {

/// Interpolates the patch at Greville points: on its n kites, or on the square of a quad.
///
/// All faces have one knot vector, in both directions, so that their spokes coincide. The knots are
/// adapted towards `target`; whether that was reached is for the caller to measure. `range` is only
/// asked whether to stop.
Sheets FitSheets(const SPatch& patch, int max_degree, double target, Plans& plans,
                 const Message_ProgressRange& range);

}  // namespace occ_spatch
