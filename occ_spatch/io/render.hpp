#pragma once

// The content of each kind of output file.

#include <string>
#include <vector>

#include "occ_spatch/io.hpp"
#include "occ_spatch/io/file_kind.hpp"

namespace occ_spatch {

std::string RenderSp(const std::vector<SPatch>& patches);

/// @throws Error if the shape is null, or OCCT cannot write it.
std::string RenderShape(const TopoDS_Shape& shape, ShapeFormat format, const WriteOptions& options);

/// Renders it and writes the file.
void WriteShape(const TopoDS_Shape& shape, ShapeFormat format, const std::filesystem::path& path,
                WriteOptions options);

std::string RenderStep(const TopoDS_Shape& shape, const WriteOptions& options);
std::string RenderIges(const TopoDS_Shape& shape, const WriteOptions& options);

}  // namespace occ_spatch
