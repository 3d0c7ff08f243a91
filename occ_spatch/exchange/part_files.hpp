#pragma once

// The files in which a STEP assembly keeps its parts. OCCT's reader would look for them itself, but
// only from some working directories, not for AP242, and without a word if one is missing.

#include <filesystem>
#include <set>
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

/// Finds the files of one assembly, and of those within it.
class PartFiles {
 public:
  /// @param confine As in ReadOptions.
  PartFiles(const std::filesystem::path& assembly, bool confine);

  /// Where a name leads from the folder of the file that holds it. It may be a path of another
  /// system, or in another case, so that folder itself is searched too.
  /// @throws Error if it is forbidden, whether or not there is such a file.
  std::filesystem::path Find(const std::filesystem::path& folder, std::string name);

  /// One for each file that was found outside the assembly's folder.
  std::vector<std::string> Notes() const;

 private:
  bool IsInside(const std::filesystem::path& path) const;

  std::filesystem::path home_;
  bool confine_;
  std::set<std::filesystem::path> outside_;
};

}  // namespace occ_spatch
