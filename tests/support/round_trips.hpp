#pragma once

// Writes a solid in each kind of file, and judges what OCCT's readers at their defaults make of it.

#include <array>
#include <filesystem>
#include <string>

#include <TopoDS_Shape.hxx>

#include "occ_spatch/io.hpp"

namespace occ_spatch::test {

struct FileKind {
  const char* file;
  IgesMode iges;

  /// IGES in the mode `faces` holds no solids.
  bool KeepsSolids() const { return iges != IgesMode::Faces; }
};

constexpr std::array<FileKind, 3> kFileKinds{
    {{"a.step", IgesMode::Auto}, {"brep.igs", IgesMode::Brep}, {"faces.igs", IgesMode::Faces}}};

/// How a file differs from a shape in its solids, or by more than 0.5% in its area or its volume;
/// empty if it does not. It shares no code with the writer's own comparison. BRepGProp is off by
/// percents on some faces, so a difference counts only if the sums over a mesh confirm it.
std::string DifferenceOf(const std::filesystem::path& path, const FileKind& kind,
                         const TopoDS_Shape& right);

/// OCCT's own writer, at its defaults.
void WriteStock(const TopoDS_Shape& shape, const std::filesystem::path& path, const FileKind& kind);

}  // namespace occ_spatch::test
