#pragma once

// The steps that the STEP text of a shape and of a document share. Both need an ExchangeScope.

#include <string>
#include <vector>

#include <STEPControl_Writer.hxx>
#include <XSControl_Controller.hxx>

#include "occ_spatch/exchange/written_text.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// Gives the writer an empty model in this unit, and silences it.
void BeginStep(STEPControl_Writer& writer, const Handle(XSControl_Controller) & controller,
               Unit unit);

/// The text of what the writer was given, mended to the standard and verified.
std::string PrintStep(STEPControl_Writer& writer, const WriteOptions& options,
                      std::vector<Landmarks> landmarks);

}  // namespace occ_spatch
