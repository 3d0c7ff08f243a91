#pragma once

// A fill's history as numbers, for a program that has the model and the result only as files.

#include <array>
#include <functional>
#include <vector>

#include <TDF_Label.hxx>
#include <TDocStd_Document.hxx>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// For each face, edge and vertex of a result, the numbers of those of the input that it stands
/// for; none if it is new. Both count from 1, in the order in which TopExp_Explorer meets them.
using Origins = std::array<std::vector<std::vector<int>>, 3>;

/// For a filler that was given parts of `model`.
Origins OriginsOf(const TopoDS_Shape& model, HoleFiller& filler);

/// Runs an edit under which labels follow their shapes, and returns the origins for each part.
std::vector<Origins> TraceParts(const Handle(TDocStd_Document) & document,
                                const std::function<void()>& edit);

}  // namespace occ_spatch
