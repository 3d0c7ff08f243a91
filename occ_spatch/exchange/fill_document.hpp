#pragma once

// Fills the parts of a document. FindHoles and FillHoles are declared in cad_file.hpp.

#include <vector>

#include <TDocStd_Document.hxx>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// Sews each part as a fill would, and fills nothing. Returns the loops that are then free.
std::vector<Hole> SewParts(const Handle(TDocStd_Document) & document, const FillOptions& options);

}  // namespace occ_spatch
