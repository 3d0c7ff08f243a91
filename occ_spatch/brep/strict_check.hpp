#pragma once

#include <string>

#include "occ_spatch/brep/choose_form.hpp"

namespace occ_spatch {

/// What BRepAlgoAPI_Check has against the faces that a patch gets on these surfaces; else nothing.
std::string StrictFault(const SPatch& patch, const Surfaces& surfaces, const Options& options);

}  // namespace occ_spatch
