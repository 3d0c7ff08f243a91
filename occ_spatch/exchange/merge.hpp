#pragma once

#include <TDocStd_Document.hxx>

namespace occ_spatch {

/// Makes one part of what was read from STEP as several, and gives its bodies and faces their
/// names and looks:
/// - the representations of one product, which OCCT's reader takes for an assembly;
/// - siblings of one face each that sew together, as some exporters write loose faces;
/// - sibling curves, if the whole model has no face.
/// Returns how many products have thereby ceased to be.
int MergeSplitParts(const Handle(TDocStd_Document) & document);

}  // namespace occ_spatch
