#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/files/file_kind.hpp"
#include "occ_spatch/formats/readers.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {
namespace {

PatchFile Read(Scanner& scanner, PatchFormat format) {
  if (format == PatchFormat::Sp) return ReadSp(scanner);
  return format == PatchFormat::Gbp ? ReadGbp(scanner) : ReadObj(scanner);
}

}  // namespace

PatchFile ReadSPatches(std::istream& in, PatchFormat format, const std::string& name) {
  const std::string shown = Printable(name);
  Scanner scanner(in, shown);
  PatchFile file = Read(scanner, format);
  const std::string stem = Shown(std::filesystem::u8path(shown).stem());
  for (SPatch& patch : file.patches) {
    patch.SetName(patch.Name().empty() ? stem : stem + ":" + patch.Name());
  }
  return file;
}

PatchFile ReadSPatches(const std::filesystem::path& path) {
  std::ifstream in = OpenInput(path);
  const std::optional<PatchFormat> format = PatchFormatOf(path);
  if (!format)
    throw Error(ErrorCode::BadArgument,
                Shown(path) + ": patches are read from .sp, .gbp and .obj files");
  return ReadSPatches(in, *format, Shown(path));
}

SPatch ReadSPatch(const std::filesystem::path& path) {
  PatchFile file = ReadSPatches(path);
  if (file.patches.size() > 1) {
    throw Error(ErrorCode::BadArgument, Text(Shown(path), ": the file gives ", file.patches.size(),
                                             " patches; use ReadSPatches instead of ReadSPatch"));
  }
  return std::move(file.patches.front());
}

}  // namespace occ_spatch
