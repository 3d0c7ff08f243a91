#pragma once

#include <string>
#include <vector>

#include <TDocStd_Document.hxx>

#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// The STEP text of a shape, as one product.
std::string RenderStep(const TopoDS_Shape& shape, const WriteOptions& options);
/// The STEP text of a document. @param dropped Gains what is not in the text.
std::string RenderStep(const Handle(TDocStd_Document) & document, const WriteOptions& options,
                       std::vector<std::string>& dropped);

}  // namespace occ_spatch
