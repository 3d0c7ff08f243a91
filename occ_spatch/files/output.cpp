#include "occ_spatch/files/output.hpp"

#include <list>
#include <system_error>

#include "occ_spatch/error.hpp"
#include "occ_spatch/files/file_kind.hpp"
#include "occ_spatch/system/staged_file.hpp"

namespace occ_spatch {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void Fail(const fs::path& path, const std::string& cause) {
  throw Error(ErrorCode::FileAccess, Shown(path) + ": cannot be written: " + cause);
}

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
  std::list<StagedFile> staged;
  const fs::path* current = nullptr;
  try {
    for (const Output& output : outputs) {
      current = &output.path;
      CheckWritable(output.path);
      staged.emplace_back(output.path).Write(output.bytes);
    }
    for (const Output& output : outputs) {
      current = &output.path;
      staged.front().Commit();
      staged.pop_front();
    }
  } catch (const std::system_error& fault) {
    Fail(*current, fault.code().message());
  }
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
