#pragma once

#include <string>

#include <TDocStd_Document.hxx>

#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// Whether the file gets shells and solids, and not loose trimmed surfaces.
bool WritesIgesTopology(const TopoDS_Shape& shape, const WriteOptions& options);

/// The IGES text of a shape.
std::string RenderIges(const TopoDS_Shape& shape, const WriteOptions& options);
/// The IGES text of a document, with its names, colours and levels.
std::string RenderIges(const Handle(TDocStd_Document) & document, const WriteOptions& options);

}  // namespace occ_spatch
