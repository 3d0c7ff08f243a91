#pragma once

#include <filesystem>
#include <string>

namespace occ_spatch {

/// Gives some bytes a path for as long as it lasts, for a reader that takes no stream. On Linux
/// they stay in memory. Elsewhere they are in a private folder among the temporary files.
class ScratchFile {
 public:
  /// @throws std::system_error
  explicit ScratchFile(const std::string& bytes);
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile();

  const std::filesystem::path& Path() const { return path_; }

 private:
  /// It also runs if the constructor throws.
  void Release() noexcept;

  std::filesystem::path path_;
  std::filesystem::path folder_;
  [[maybe_unused]] int descriptor_ = -1;
};

}  // namespace occ_spatch
