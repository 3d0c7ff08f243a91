#pragma once

#include <string>

#include "occ_spatch/brep/choose_form.hpp"

namespace occ_spatch {

/// Why the faces that a patch gets on these surfaces are not fit for Options::check; else nothing.
/// They must pass BRepAlgoAPI_Check, and BRepBndLib::AddOptimal must find the patch's own box, also
/// after STEP or IGES. Several Bézier surfaces become the equal B-splines that those give back, so
/// that the slow check of each against the others runs only once.
std::string StrictFault(const SPatch& patch, Surfaces& surfaces, const Options& options);

}  // namespace occ_spatch
