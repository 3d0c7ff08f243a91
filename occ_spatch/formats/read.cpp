#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/files/file_kind.hpp"
#include "occ_spatch/formats/readers.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {
namespace {

PatchModel Read(std::istream& in, PatchFormat format, const std::string& name,
                const std::optional<std::filesystem::path>& folder) {
  const std::string shown = Printable(name);
  Scanner scanner(in, shown);
  PatchModel model =
      format == PatchFormat::Obj
          ? ReadObj(scanner, folder)
          : PatchModel{
                format == PatchFormat::Sp ? ReadSp(scanner) : ReadGbp(scanner), {BodyLook()}, {}};
  model.look_of_patch.resize(model.file.patches.size());
  const std::string stem = Shown(std::filesystem::u8path(shown).stem());
  for (SPatch& patch : model.file.patches) {
    patch.SetName(patch.Name().empty() ? stem : stem + ":" + patch.Name());
  }
  return model;
}

PatchModel Read(const std::filesystem::path& path,
                const std::optional<std::filesystem::path>& folder) {
  std::ifstream in = OpenInput(path);
  const std::optional<PatchFormat> format = PatchFormatOf(path);
  if (!format)
    throw Error(ErrorCode::BadArgument,
                Shown(path) + ": patches are read from .sp, .gbp and .obj files");
  return Read(in, *format, Shown(path), folder);
}

}  // namespace

PatchModel ReadPatchModel(const std::filesystem::path& path) {
  return Read(path, path.parent_path());
}

PatchFile ReadSPatches(std::istream& in, PatchFormat format, const std::string& name) {
  return Read(in, format, name, std::nullopt).file;
}

PatchFile ReadSPatches(const std::filesystem::path& path) { return Read(path, std::nullopt).file; }

SPatch ReadSPatch(const std::filesystem::path& path) {
  PatchFile file = ReadSPatches(path);
  if (file.patches.size() > 1) {
    throw Error(ErrorCode::BadArgument, Text(Shown(path), ": the file gives ", file.patches.size(),
                                             " patches; use ReadSPatches instead of ReadSPatch"));
  }
  return std::move(file.patches.front());
}

}  // namespace occ_spatch
