#include "tests/support/workspace.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <sys/wait.h>

namespace occ_spatch::test {
namespace {

std::string ShellWord(const std::string& text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

}  // namespace

Workspace::Workspace() {
  std::string name = std::filesystem::temp_directory_path() / "occ_spatch_XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  root_ = name;
  std::filesystem::create_directory(Path(""));
}

Workspace::~Workspace() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::filesystem::path Workspace::Write(const std::string& name, const std::string& bytes) const {
  std::ofstream(Path(name), std::ios::binary) << bytes;
  return Path(name);
}

std::string Workspace::Read(const std::string& name) const { return Contents(Path(name)); }

std::vector<std::string> Workspace::Files() const {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(Path("")))
    names.push_back(entry.path().filename());
  std::sort(names.begin(), names.end());
  return names;
}

Ending Workspace::Shell(const std::string& line) const {
  const std::string script = "cd " + ShellWord(Path("")) +
                             " && PATH=" + ShellWord(OCC_SPATCH_BUILD_DIR "/bin") +
                             ":$PATH && (\n" + line + "\n) </dev/null >../out 2>../err";
  const int status = std::system(script.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), Contents(root_ / "out"),
          Contents(root_ / "err")};
}

Ending Workspace::Run(const std::vector<std::string>& arguments) const {
  std::string line = "occ-spatch";
  for (const std::string& argument : arguments) line += " " + ShellWord(argument);
  return Shell(line);
}

std::filesystem::path Source(const std::string& name) {
  return std::filesystem::path(OCC_SPATCH_SOURCE_DIR) / name;
}

std::string Contents(const std::filesystem::path& path) {
  const std::ifstream in(path, std::ios::binary);
  if (!in) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream bytes;
  bytes << in.rdbuf();
  return bytes.str();
}

}  // namespace occ_spatch::test
