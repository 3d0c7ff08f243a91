#pragma once

// Fills the parts of a document. FindHoles and FillHoles are declared in cad_file.hpp.

#include <string>
#include <vector>

#include <TDocStd_Document.hxx>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// What a fill would start from.
struct Survey {
  std::vector<Hole> holes;
  Healing healing;
  std::vector<std::string> notes;
};

/// Leaves the document as it is.
Survey SurveyParts(const Handle(TDocStd_Document) & document, const FillOptions& options);

/// Sews each part as a fill would, and fills nothing. Returns the loops that are then free.
std::vector<Hole> SewParts(const Handle(TDocStd_Document) & document, const FillOptions& options);

}  // namespace occ_spatch
