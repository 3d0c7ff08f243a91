#pragma once

#include <Message_ProgressScope.hxx>

#include "occ_spatch/convert/sheets.hpp"

namespace occ_spatch {

/// Interpolates the patch at Greville points: on its n kites, or on the square of a quad.
///
/// All faces have one knot vector, in both directions, so that their spokes coincide. The knots are
/// adapted towards `target`; whether that was reached is for the caller to measure.
/// Each attempt takes one step of `scope`.
Sheets FitSheets(const SPatch& patch, const Options& options, double target, Plans& plans,
                 Message_ProgressScope& scope);

}  // namespace occ_spatch
