#include "occ_spatch/exchange/part_files.hpp"

#include <algorithm>

#include <STEPConstruct_ExternRefs.hxx>
#include <StepBasic_Document.hxx>
#include <StepBasic_ExternalIdentificationAssignment.hxx>
#include <StepBasic_ExternalSource.hxx>

#include "occ_spatch/base/known_leak.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/exchange/entities.hpp"
#include "occ_spatch/files/file_kind.hpp"

namespace occ_spatch {

std::vector<FileReference> TakeFileReferences(const Handle(XSControl_WorkSession) & session) {
  STEPConstruct_ExternRefs all(session);
  all.LoadExternRefs();
  std::vector<FileReference> references;
  for (int k = 1; k <= all.NbExternRefs(); ++k) {
    // OCCT 7.8 leaks the name.
    const char* const name = WithKnownLeak([&] { return all.FileName(k); });
    if (name == nullptr || *name == '\0' || !all.ProdDef(k)) continue;
    const Handle(TCollection_HAsciiString) format = all.Format(k);
    references.push_back({all.ProdDef(k), name,
                          ShapeFormatOf(std::filesystem::u8path(name)) == ShapeFormat::Step ||
                              (format && format->Search("STEP") > 0)});
  }
  const Interface_InterfaceModel& model = *session->Model();
  for (const auto& document : EntitiesOf<StepBasic_Document>(model)) {
    document->SetId(StepString(""));
    document->SetName(StepString(""));
  }
  for (const auto& assignment : EntitiesOf<StepBasic_ExternalIdentificationAssignment>(model)) {
    assignment->SetAssignedId(StepString(""));
    assignment->SetSource(nullptr);
  }
  return references;
}

std::filesystem::path FindPartFile(const std::filesystem::path& folder, std::string name) {
  namespace fs = std::filesystem;
  std::replace(name.begin(), name.end(), '\\', '/');
  fs::path stated = folder / fs::u8path(name);
  std::error_code fault;
  for (const fs::path& path : {stated, folder / stated.filename()}) {
    if (fs::exists(path, fault)) return path;
  }
  std::vector<fs::path> alike;
  for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, fault)) {
    if (Lower(Shown(entry.path().filename())) == Lower(Shown(stated.filename())))
      alike.push_back(folder / entry.path().filename());
  }
  return alike.size() == 1 ? alike.front() : stated;
}

}  // namespace occ_spatch
