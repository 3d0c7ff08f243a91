#pragma once

// The content of each kind of output file.

#include <string>
#include <vector>

#include <STEPControl_Writer.hxx>

#include "occ_spatch/io.hpp"
#include "occ_spatch/io/file_kind.hpp"

namespace occ_spatch {

std::string RenderSp(const std::vector<SPatch>& patches);

/// @param unit If given, OCCT's name of a unit to use in place of that in the options.
/// @throws Error if the shape is null, or OCCT cannot write it.
std::string RenderShape(const TopoDS_Shape& shape, ShapeFormat format, const WriteOptions& options,
                        const char* unit = nullptr);

/// Renders it and writes the file.
void WriteShape(const TopoDS_Shape& shape, ShapeFormat format, const std::filesystem::path& path,
                WriteOptions options);

std::string RenderStep(const TopoDS_Shape& shape, const char* unit, const WriteOptions& options);
std::string RenderIges(const TopoDS_Shape& shape, const char* unit, const WriteOptions& options);

// The steps of RenderStep, for those who fill the writer from a document.
const char* OcctName(StepSchema schema);
void Silence(const STEPControl_Writer& writer);
std::string PrintStep(STEPControl_Writer& writer, const std::string& name);

}  // namespace occ_spatch
