#pragma once

// Edits of an XCAF document that keep its names and colours.

#include <string>
#include <vector>

#include <TDF_Label.hxx>
#include <TDocStd_Document.hxx>

#include "occ_spatch/hole_filler.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// The labels of the top-level shapes.
std::vector<TDF_Label> RootsOf(const TDF_Label& any);

/// The labels of the placements in an assembly; none for a part.
std::vector<TDF_Label> ComponentsOf(const TDF_Label& label);

/// Some exporters, OCCT's among them, write each loose face as a part. Where such siblings sew
/// together they become one part, whose faces take their names and colours.
void MergeLooseFaces(const TDF_Label& any);

/// Gives a part the filler's result, and moves the labels of its faces and solids along.
void ReplacePart(const TDF_Label& part, HoleFiller& filler);

std::string RenderStep(const Handle(TDocStd_Document) & document, const char* unit,
                       const WriteOptions& options);

}  // namespace occ_spatch
