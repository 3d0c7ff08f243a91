#pragma once

// The content of a shape's file.

#include <functional>
#include <string>
#include <vector>

#include "occ_spatch/files/file_kind.hpp"
#include "occ_spatch/files/output.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// @param notes If given, gains how the file differs from the shape.
/// @throws Error if the shape is null, or cannot be written as it is.
std::string RenderShape(const TopoDS_Shape& shape, ShapeFormat format, const WriteOptions& options,
                        std::vector<std::string>* notes = nullptr);

/// The same for a file, in the format of its extension. Notes and errors name the file.
Output RenderShapeFile(const TopoDS_Shape& shape, const std::filesystem::path& path,
                       const WriteOptions& options, std::vector<std::string>& notes);

/// What `render` makes, packed if the file's name asks for that. The notes that it leaves in its
/// argument go to `notes`. They and its errors get the file's name in front.
Output AsOutput(const std::filesystem::path& path, std::vector<std::string>& notes,
                const std::function<std::string(std::vector<std::string>&)>& render);

}  // namespace occ_spatch
