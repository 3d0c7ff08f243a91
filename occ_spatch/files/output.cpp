#include "occ_spatch/files/output.hpp"

#include <cerrno>
#include <cstdio>
#include <list>
#include <random>
#include <system_error>

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

#include "occ_spatch/error.hpp"
#include "occ_spatch/files/file_kind.hpp"

namespace occ_spatch {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void Fail(const fs::path& path, const std::string& cause) {
  throw Error(ErrorCode::FileAccess, Shown(path) + ": cannot be written: " + cause);
}

fs::path FollowLinks(fs::path path) {
  std::error_code unknown;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, unknown); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, unknown);
  }
  return path;
}

/// Returns the errno of the first step that fails. Some systems report a full disk only at the end.
int Store(const fs::path& path, const std::string& bytes, bool is_new) {
  std::FILE* file = std::fopen(path.string().c_str(), is_new ? "wbx" : "wb");
  if (file == nullptr) return errno;
  bool good =
      std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() && std::fflush(file) == 0;
#if __has_include(<unistd.h>)
  good = good && (!is_new || fsync(fileno(file)) == 0 || errno == EINVAL);
#endif
  const int fault = good ? 0 : errno;
  return std::fclose(file) == 0 || fault != 0 ? fault : errno;
}

/// A file that waits beside its target, and is removed unless it gets there.
class Staged {
 public:
  explicit Staged(const fs::path& path) : path_(path), target_(FollowLinks(path)) {}
  Staged(const Staged&) = delete;
  Staged& operator=(const Staged&) = delete;
  ~Staged() {
    std::error_code ignored;
    if (!temporary_.empty()) fs::remove(temporary_, ignored);
  }

  void Write(const std::string& bytes) {
    std::error_code unknown;
    const fs::file_status earlier = fs::status(path_, unknown);
    const bool direct = fs::is_other(earlier);
    if (!direct) {
      temporary_ =
          target_.parent_path() / (".occ-spatch-" + std::to_string(std::random_device()()));
    }
    const int fault = Store(direct ? path_ : temporary_, bytes, !direct);
    if (fault == EEXIST) temporary_.clear();  // It is someone else's.
    if (fault != 0) Fail(path_, std::generic_category().message(fault));
    if (fs::is_regular_file(earlier)) fs::permissions(temporary_, earlier.permissions(), unknown);
  }

  void Commit() {
    std::error_code fault;
    if (!temporary_.empty()) fs::rename(temporary_, target_, fault);
    if (fault) Fail(path_, fault.message());
    temporary_.clear();
  }

 private:
  fs::path path_;
  fs::path target_;
  fs::path temporary_;
};

}  // namespace

void CheckWritable(const fs::path& path) {
  std::error_code fault;
  const fs::file_status status = fs::status(path, fault);
  if (fs::is_directory(status)) Fail(path, "it is a folder");
  if (fault && status.type() != fs::file_type::not_found) Fail(path, fault.message());
  const fs::path folder = FollowLinks(path).parent_path();
  if (!fs::exists(status) && !folder.empty() && !fs::is_directory(folder, fault)) {
    Fail(path, "the folder " + Shown(folder) + " does not exist");
  }
}

void WriteFiles(const std::vector<Output>& outputs) {
  std::list<Staged> staged;
  for (const Output& output : outputs) {
    CheckWritable(output.path);
    staged.emplace_back(output.path).Write(output.bytes);
  }
  for (Staged& file : staged) file.Commit();
}

void WriteStream(const std::string& bytes, std::ostream& out) {
  try {
    out.write(bytes.data(), static_cast<std::streamsize>(bytes.size())).flush();
  } catch (const std::ios::failure&) {
    // The stream's state tells it below.
  }
  if (!out) throw Error(ErrorCode::FileAccess, "the stream cannot be written");
}

}  // namespace occ_spatch
