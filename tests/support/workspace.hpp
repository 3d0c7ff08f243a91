#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace occ_spatch::test {

/// How a program ended.
struct Ending {
  int code = 0;  ///< 128 plus the signal, if one killed it.
  std::string out;
  std::string err;
};

/// A temporary folder, with files and programs in it.
class Workspace {
 public:
  Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace();

  std::filesystem::path Path(const std::string& name) const { return root_ / "files" / name; }
  std::filesystem::path Write(const std::string& name, const std::string& bytes) const;
  std::string Read(const std::string& name) const;
  /// The names of all files, sorted.
  std::vector<std::string> Files() const;

  /// Runs a line of the shell here, with our `occ-spatch` on the path.
  Ending Shell(const std::string& line) const;
  /// Runs `occ-spatch` with arguments as they are.
  Ending Run(const std::vector<std::string>& arguments) const;

 private:
  std::filesystem::path root_;
};

/// A path in the project's source tree.
std::filesystem::path Source(const std::string& name);
std::string Contents(const std::filesystem::path& path);

}  // namespace occ_spatch::test
