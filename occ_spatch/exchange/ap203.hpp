#pragma once

#include <StepData_StepModel.hxx>

namespace occ_spatch {

/// Turns a model that was written as AP214 into AP203, with the owner, the approval and the
/// security class that this requires left open. OCCT's own AP203 names the user and the machine's
/// network address, and crashes if the machine's name does not resolve.
void ConvertToAp203(const Handle(StepData_StepModel) & model);

}  // namespace occ_spatch
