#pragma once

// The content of each kind of CAD file.

#include <string>

#include <TDocStd_Document.hxx>

#include "occ_spatch/files/file_kind.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// @throws Error if the shape is null, or OCCT cannot write it.
std::string RenderShape(const TopoDS_Shape& shape, ShapeFormat format, const WriteOptions& options);

/// Renders it and writes the file.
void WriteShape(const TopoDS_Shape& shape, ShapeFormat format, const std::filesystem::path& path,
                WriteOptions options);

std::string RenderStep(const TopoDS_Shape& shape, const WriteOptions& options);
std::string RenderIges(const TopoDS_Shape& shape, const WriteOptions& options);
/// With names, colours and levels.
std::string RenderIges(const Handle(TDocStd_Document) & document, const WriteOptions& options);

}  // namespace occ_spatch
