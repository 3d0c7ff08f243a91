#pragma once

#include <StepData_StepModel.hxx>

namespace occ_spatch {

/// Takes out of a model's styles just the pieces that are broken, on which OCCT's reader would
/// crash or find a wrong colour. A colour stays if the fault is elsewhere, as in the width of a
/// curve.
void DropBrokenStyles(const StepData_StepModel& model);

}  // namespace occ_spatch
