#pragma once

#include <filesystem>

#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

namespace occ_spatch {

/// The document in which the compounds of `shape` are the assemblies of a JSON file, with its names
/// and colours. A BREP file is exact but has none of these. docs/command.md has the format.
/// @throws Error if the file is damaged, or does not fit the shape.
Handle(TDocStd_Document)
    ReadAssemblyFile(const std::filesystem::path& path, const TopoDS_Shape& shape);

}  // namespace occ_spatch
