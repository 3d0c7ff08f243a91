#pragma once

#include <vector>

#include <STEPControl_Reader.hxx>
#include <TDF_Label.hxx>

namespace occ_spatch {

/// Labels the named solids and sheets that a reader has put into these products. OCCT does so only
/// for solids, and only if a product has several in one representation.
void ReadBodyNames(const STEPControl_Reader& reader, const std::vector<TDF_Label>& products);

}  // namespace occ_spatch
