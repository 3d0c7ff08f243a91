#pragma once

// OCCT's controllers of its translators. Each one leaks a few kB, so each is made once.

#include <XSControl_Controller.hxx>

namespace occ_spatch {

/// Those of STEP and IGES that OCCT's readers and writers look up, with their settings.
void RegisterControllers();

/// For writing STEP. The registered one may hold a tolerance from a host's writer.
const Handle(XSControl_Controller) & StepShapeController();
const Handle(XSControl_Controller) & StepDocumentController();

}  // namespace occ_spatch
