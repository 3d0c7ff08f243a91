#pragma once

#include <filesystem>
#include <fstream>
#include <optional>
#include <string>

#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// The formats that hold OCCT shapes.
enum class ShapeFormat { Step, Iges, Brep, Stl };

/// By the extension, in any case. That of a shape's file may be followed by `.gz`.
std::optional<PatchFormat> PatchFormatOf(const std::filesystem::path& path);
std::optional<ShapeFormat> ShapeFormatOf(const std::filesystem::path& path);

/// Whether the name is that of a gzipped file: it ends in `.gz` or `.stpZ`.
bool HasPackedName(const std::filesystem::path& path);

/// The name of a file without its extension, and without a `.gz` after that.
std::string StemOf(const std::filesystem::path& path);

/// @throws Error, which does not name the file, if the extension is of no such format.
ShapeFormat OutputFormatOf(const std::filesystem::path& path);

/// A path as one line of UTF-8, for messages and names.
std::string Shown(const std::filesystem::path& path);

/// Opens a file in binary mode. @throws Error if it is missing, a folder, or past the size limit.
std::ifstream OpenInput(const std::filesystem::path& path);

}  // namespace occ_spatch
