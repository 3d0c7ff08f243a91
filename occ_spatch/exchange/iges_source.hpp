#pragma once

#include <string>

#include <IGESControl_Reader.hxx>

#include "occ_spatch/exchange/reading.hpp"

namespace occ_spatch {

/// Parses a text into the reader's model, and returns whether its syntax is that of IGES.
bool LoadIges(const std::string& text, IGESControl_Reader& reader);

/// The same for a file's text with plain line ends, which may depart from the fixed columns a
/// little.
/// @throws Error if it is cut off, or has a fault in its syntax or its geometry.
void LoadForeignIges(std::string text, IGESControl_Reader& reader, const ParserGuard& guard);

}  // namespace occ_spatch
