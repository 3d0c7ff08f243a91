#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

namespace occ_spatch {

/// A STEP, IGES or BREP file, in mm.
struct CadFile {
  Handle(TDocStd_Document) document;  ///< For STEP, with the assembly, the names and the colours.
  TopoDS_Shape shape;                 ///< For the others.
  const char* unit = "MM";            ///< OCCT's name for the unit that the file had.
  std::vector<std::string> notes;
};

/// OCCT's readers make what they can of a damaged file. That would look like holes, so this refuses
/// it. They use global state and print, so this belongs to the command and not to the library.
CadFile ReadCadFile(const std::filesystem::path& path);

}  // namespace occ_spatch
