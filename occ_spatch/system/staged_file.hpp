#pragma once

#include <filesystem>
#include <string>

namespace occ_spatch {

/// Where a chain of symbolic links ends, whether or not a file is there.
std::filesystem::path FollowLinks(std::filesystem::path path);

/// A file that waits beside its target, and is removed unless it gets there. A symbolic link is
/// followed, and a device or a pipe is written directly. Both steps throw std::system_error.
class StagedFile {
 public:
  explicit StagedFile(const std::filesystem::path& path)
      : path_(path), target_(FollowLinks(path)) {}
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  /// Returns once the bytes are on the disk.
  void Write(const std::string& bytes);
  /// Replaces the target, in one step.
  void Commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;
};

}  // namespace occ_spatch
