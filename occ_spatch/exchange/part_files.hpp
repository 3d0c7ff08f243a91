#pragma once

// The files in which a STEP assembly keeps its parts. OCCT's reader would look for them itself, but
// only from some working directories, not for AP242, and without a word if one is missing.

#include <filesystem>
#include <string>
#include <vector>

#include <StepBasic_ProductDefinition.hxx>
#include <XSControl_WorkSession.hxx>

namespace occ_spatch {

/// A file that a product refers to. It may also be a drawing, or any other document.
struct FileReference {
  Handle(StepBasic_ProductDefinition) product;
  std::string name;      ///< As the file gives it.
  bool is_step = false;  ///< By its extension, or its stated format.
};

/// Lists them, and erases their names in the model, so that OCCT's reader follows none.
std::vector<FileReference> TakeFileReferences(const Handle(XSControl_WorkSession) & session);

/// Where a name leads from the assembly's folder. It may be a path of another system, or in another
/// case, so the folder itself is searched too.
std::filesystem::path FindPartFile(const std::filesystem::path& folder, std::string name);

}  // namespace occ_spatch
