#include "occ_spatch/files/file_kind.hpp"

#include <cerrno>
#include <system_error>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {

std::optional<PatchFormat> PatchFormatOf(const std::filesystem::path& path) {
  const std::string extension = Lower(Shown(path.extension()));
  if (extension == ".sp") return PatchFormat::Sp;
  if (extension == ".gbp") return PatchFormat::Gbp;
  if (extension == ".obj") return PatchFormat::Obj;
  return std::nullopt;
}

std::optional<ShapeFormat> ShapeFormatOf(const std::filesystem::path& path) {
  const std::string extension = Lower(Shown(path.extension()));
  if (extension == ".step" || extension == ".stp") return ShapeFormat::Step;
  if (extension == ".stpz") return ShapeFormat::PackedStep;
  if (extension == ".iges" || extension == ".igs") return ShapeFormat::Iges;
  if (extension == ".brep" || extension == ".brp") return ShapeFormat::Brep;
  return std::nullopt;
}

ShapeFormat OutputFormatOf(const std::filesystem::path& path) {
  if (const std::optional<ShapeFormat> format = ShapeFormatOf(path)) return *format;
  throw Error(ErrorCode::BadArgument, "an output ends in .step, .stp, .stpZ, .iges, .igs or .brep");
}

std::string Shown(const std::filesystem::path& path) { return Printable(path.u8string()); }

std::ifstream OpenInput(const std::filesystem::path& path) {
  std::error_code unknown;
  if (std::filesystem::is_directory(path, unknown)) {
    throw Error(ErrorCode::FileAccess, Shown(path) + ": this is a folder, not a file");
  }
  const std::uintmax_t bytes = std::filesystem::file_size(path, unknown);
  if (!unknown && bytes > kMaxFileBytes) {
    throw Error(
        Text(Shown(path), ": the file has ", bytes, " bytes, and the limit is ", kMaxFileBytes));
  }
  std::ifstream in(path, std::ios::binary);
  if (!in) {
    const std::string cause = std::generic_category().message(errno);
    throw Error(ErrorCode::FileAccess, Shown(path) + ": cannot be read: " + cause);
  }
  return in;
}

}  // namespace occ_spatch
