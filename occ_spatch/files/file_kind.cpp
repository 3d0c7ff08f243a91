#include "occ_spatch/files/file_kind.hpp"

#include <cerrno>
#include <system_error>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

std::filesystem::path WithoutGz(const std::filesystem::path& path) {
  return Lower(Shown(path.extension())) == ".gz" ? path.stem() : path;
}

}  // namespace

std::optional<PatchFormat> PatchFormatOf(const std::filesystem::path& path) {
  const std::string extension = Lower(Shown(path.extension()));
  if (extension == ".sp") return PatchFormat::Sp;
  if (extension == ".gbp") return PatchFormat::Gbp;
  if (extension == ".obj") return PatchFormat::Obj;
  return std::nullopt;
}

std::optional<ShapeFormat> ShapeFormatOf(const std::filesystem::path& path) {
  const std::string extension = Lower(Shown(WithoutGz(path).extension()));
  if (extension == ".step" || extension == ".stp" || extension == ".stpz") return ShapeFormat::Step;
  if (extension == ".iges" || extension == ".igs") return ShapeFormat::Iges;
  if (extension == ".brep" || extension == ".brp") return ShapeFormat::Brep;
  if (extension == ".stl") return ShapeFormat::Stl;
  return std::nullopt;
}

bool HasPackedName(const std::filesystem::path& path) {
  const std::string extension = Lower(Shown(path.extension()));
  return extension == ".gz" || extension == ".stpz";
}

std::string StemOf(const std::filesystem::path& path) { return Shown(WithoutGz(path).stem()); }

ShapeFormat OutputFormatOf(const std::filesystem::path& path) {
  if (const std::optional<ShapeFormat> format = ShapeFormatOf(path)) return *format;
  throw Error(ErrorCode::BadArgument,
              "an output ends in .step, .stp, .stpZ, .iges, .igs, .brep or .stl");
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
