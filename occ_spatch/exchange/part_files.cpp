#include "occ_spatch/exchange/part_files.hpp"

#include <algorithm>

#include <STEPConstruct_ExternRefs.hxx>
#include <StepBasic_Document.hxx>
#include <StepBasic_ExternalIdentificationAssignment.hxx>
#include <StepBasic_ExternalSource.hxx>

#include "occ_spatch/base/known_leak.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/exchange/entities.hpp"
#include "occ_spatch/files/file_kind.hpp"

namespace occ_spatch {
namespace {

namespace fs = std::filesystem;

/// Without links and dots, as far as it exists; empty if that cannot be told.
fs::path Resolved(const fs::path& path) {
  std::error_code fault;
  return fs::weakly_canonical(fs::absolute(path, fault), fault);
}

std::vector<fs::path> InAnyCase(const fs::path& folder, const fs::path& name) {
  std::vector<fs::path> alike;
  std::error_code fault;
  for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, fault)) {
    if (Lower(Shown(entry.path().filename())) == Lower(Shown(name)))
      alike.push_back(folder / entry.path().filename());
  }
  return alike;
}

}  // namespace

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
                          ShapeFormatOf(fs::u8path(name)) == ShapeFormat::Step ||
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

PartFiles::PartFiles(const fs::path& assembly, bool confine)
    : home_(Resolved(fs::absolute(assembly).parent_path())), confine_(confine) {}

fs::path PartFiles::Find(const fs::path& folder, std::string name) {
  std::replace(name.begin(), name.end(), '\\', '/');
  const fs::path stated = folder / fs::u8path(name);
  std::vector<fs::path> places{stated, folder / stated.filename()};
  std::error_code fault;
  const auto is_there = [&](const fs::path& path) {
    return (!confine_ || IsInside(path)) && fs::exists(path, fault);
  };
  if (std::none_of(places.begin(), places.end(), is_there)) {
    places = InAnyCase(folder, stated.filename());
    // Packing an assembly's files leaves the names in it as they were.
    if (places.empty()) places = InAnyCase(folder, stated.filename().replace_extension(".stpZ"));
    if (places.size() > 1) places.clear();
  }
  const auto found = std::find_if(places.begin(), places.end(), is_there);
  fs::path path = found != places.end() ? *found : stated;
  if (IsInside(path)) return path;
  if (confine_) {
    throw Error(ErrorCode::FileAccess, Printable(name) +
                                           ": it is outside the assembly's folder, "
                                           "to which reading is confined");
  }
  outside_.insert(Resolved(path));
  return path;
}

std::vector<std::string> PartFiles::Notes() const {
  std::vector<std::string> notes;
  notes.reserve(outside_.size());
  for (const fs::path& path : outside_)
    notes.push_back("a part was read from outside its folder: " + Shown(path));
  return notes;
}

bool PartFiles::IsInside(const fs::path& path) const {
  const fs::path real = Resolved(path);
  return !home_.empty() &&
         std::mismatch(home_.begin(), home_.end(), real.begin(), real.end()).first == home_.end();
}

}  // namespace occ_spatch
