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

/// The sums over a fine mesh of OCCT's, which share no code with the writer's own comparison.
/// BRepGProp would be off by percents on some of the faces.
struct MeshedMeasures {
  explicit MeshedMeasures(const TopoDS_Shape& shape);

  int solids = 0;
  double area = 0;
  double volume = 0;
};

/// How a file differs from a shape with these measures by more than 0.5%; empty if it does not.
std::string DifferenceOf(const std::filesystem::path& path, const FileKind& kind,
                         const MeshedMeasures& right);

/// OCCT's own writer, at its defaults.
void WriteStock(const TopoDS_Shape& shape, const std::filesystem::path& path, const FileKind& kind);

}  // namespace occ_spatch::test
