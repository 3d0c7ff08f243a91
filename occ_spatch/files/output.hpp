#pragma once

#include <filesystem>
#include <ostream>
#include <string>
#include <vector>

namespace occ_spatch {

/// A file's whole content.
struct Output {
  std::filesystem::path path;
  std::string bytes;
};

/// Throws if it is plain already that a file cannot be written there.
void CheckWritable(const std::filesystem::path& path);

/// Writes each beside its target, and only then renames them all, so that a failure changes no
/// file. A symbolic link is followed, and a device or a pipe is written directly.
void WriteFiles(const std::vector<Output>& outputs);

/// Throws if the stream does not take all of it.
void WriteStream(const std::string& bytes, std::ostream& out);

}  // namespace occ_spatch
