#include "occ_spatch/system/staged_file.hpp"

#include <cerrno>
#include <cstdio>
#include <random>
#include <system_error>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#else
#include <unistd.h>
#endif

namespace occ_spatch {
namespace {

#ifdef _WIN32

std::FILE* OpenToWrite(const std::filesystem::path& path, bool is_new) {
  // Not every C runtime of Windows knows the mode x.
  const int flags = _O_WRONLY | _O_BINARY | _O_CREAT | (is_new ? _O_EXCL : _O_TRUNC);
  const int descriptor = _wopen(path.c_str(), flags, _S_IREAD | _S_IWRITE);
  return descriptor < 0 ? nullptr : _fdopen(descriptor, "wb");
}

bool SendToDisk(std::FILE* file) { return _commit(_fileno(file)) == 0; }

#else

std::FILE* OpenToWrite(const std::filesystem::path& path, bool is_new) {
  return std::fopen(path.c_str(), is_new ? "wbx" : "wb");
}

bool SendToDisk(std::FILE* file) { return fsync(fileno(file)) == 0 || errno == EINVAL; }

#endif

/// Returns the errno of the first step that fails. Some systems report a full disk only at the end.
int Store(const std::filesystem::path& path, const std::string& bytes, bool is_new) {
  std::FILE* file = OpenToWrite(path, is_new);
  if (file == nullptr) return errno;
  const bool good = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() &&
                    std::fflush(file) == 0 && (!is_new || SendToDisk(file));
  const int fault = good ? 0 : errno;
  return std::fclose(file) == 0 || fault != 0 ? fault : errno;
}

}  // namespace

std::filesystem::path FollowLinks(std::filesystem::path path) {
  constexpr int kMostLinks = 40;  // As in Linux.
  std::error_code unknown;
  for (int hops = 0; hops < kMostLinks && std::filesystem::is_symlink(path, unknown); ++hops)
    path = path.parent_path() / std::filesystem::read_symlink(path, unknown);
  return path;
}

StagedFile::~StagedFile() {
  std::error_code ignored;
  if (!temporary_.empty()) std::filesystem::remove(temporary_, ignored);
}

void StagedFile::Write(const std::string& bytes) {
  std::error_code unknown;
  const std::filesystem::file_status earlier = std::filesystem::status(path_, unknown);
  const bool direct = std::filesystem::is_other(earlier);
  if (!direct)
    temporary_ = target_.parent_path() / (".occ-spatch-" + std::to_string(std::random_device()()));
  const int fault = Store(direct ? path_ : temporary_, bytes, !direct);
  if (fault == EEXIST) temporary_.clear();  // It is someone else's.
  if (fault != 0) throw std::system_error(fault, std::generic_category());
  if (std::filesystem::is_regular_file(earlier))
    std::filesystem::permissions(temporary_, earlier.permissions(), unknown);
}

void StagedFile::Commit() {
  if (!temporary_.empty()) std::filesystem::rename(temporary_, target_);
  temporary_.clear();
}

}  // namespace occ_spatch
