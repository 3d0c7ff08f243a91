// The tests of occ_spatch/system/. They use no library, so that any cross-compiler can build them.
// Those that end the process are run one at a time, by tests/systems/run.

#include <clocale>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <limits>
#include <thread>

#include "occ_spatch/system/numbers.hpp"
#include "occ_spatch/system/process/console.hpp"
#include "occ_spatch/system/process/signals.hpp"
#include "occ_spatch/system/staged_file.hpp"

namespace {

namespace fs = std::filesystem;

void Expect(bool holds, std::string_view what) {
  if (!holds) std::cout << "FAILED: " << what << '\n';
}

void TestNumbers() {
  constexpr double kUntouched = 7;
  struct Case {
    std::string_view text;
    double value;
    int length;
    std::errc fault = {};
  };
  for (const auto& [text, expected, length, fault] : {
           Case{"-1.5e3,", -1500, 6},
           Case{"1,5", 1, 1},
           Case{".1", 0.1, 2},
           Case{"2e", 2, 1},
           Case{std::string_view("125").substr(0, 2), 12, 2},
           Case{"0x10", 0, 1},
           Case{"9007199254740993.000001", 9007199254740994.0, 23},
           Case{"2.2250738585072014e-308", std::numeric_limits<double>::min(), 23},
           Case{"1e999", kUntouched, 5, std::errc::result_out_of_range},
           Case{"1e-999", kUntouched, 6, std::errc::result_out_of_range},
           Case{"+1", kUntouched, 0, std::errc::invalid_argument},
           Case{" 1", kUntouched, 0, std::errc::invalid_argument},
           Case{"", kUntouched, 0, std::errc::invalid_argument},
       }) {
    double value = kUntouched;
    const std::from_chars_result read = occ_spatch::ReadReal(text, value);
    Expect(value == expected && read.ptr - text.data() == length && read.ec == fault, text);
  }
}

std::string BytesIn(const fs::path& path) {
  std::ifstream in(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(in), {}};
}

/// It leaves one file, which holds "new".
void TestFiles(const fs::path& path) {
  const std::string earlier("a\nb\r\n\x1A\0c", 8);
  for (const bool commit : {true, false}) {
    occ_spatch::StagedFile file(path);
    file.Write(commit ? earlier : "abandoned");
    Expect(fs::exists(path) != commit, "a staged file is not in place");
    if (commit) file.Commit();
  }
  Expect(BytesIn(path) == earlier, "bytes are kept, and only a commit replaces them");
  occ_spatch::StagedFile file(path);
  file.Write("new");
  file.Commit();
  Expect(std::distance(fs::directory_iterator("."), {}) == 1, "no temporary file stays");
  try {
    occ_spatch::StagedFile(fs::path("missing") / path).Write("");
    Expect(false, "a missing folder is an error");
  } catch (const std::system_error& fault) {
    Expect(fault.code() == std::errc::no_such_file_or_directory, fault.what());
  }
}

void TestInterruption() {
  static volatile std::sig_atomic_t delivered = 0;
  std::signal(SIGINT, [](int) { delivered = 1; });
  {
    const occ_spatch::Uninterrupted uninterrupted;
    std::raise(SIGINT);
    std::raise(SIGINT);
    Expect(delivered == 0, "an interruption waits");
  }
  Expect(delivered == 1, "an interruption is delivered afterwards");
}

int Descend(int depth) {  // NOLINT(misc-no-recursion)
  const volatile int own = depth;
  return depth < 0 ? 0 : Descend(depth + 1) + own;
}

void Crash(const std::string& how) {
  const occ_spatch::CrashMessage outer("", "crashed\n");
  { const occ_spatch::CrashMessage inner("", "FAILED: this message has ended\n"); }
  if (how == "abort") std::abort();
  if (how == "overflow") Descend(0);
  std::thread([] {
    int* volatile nowhere = nullptr;
    *nowhere = 0;  // NOLINT(clang-analyzer-core.NullDereference)
  }).join();
}

}  // namespace

/// usage: layer write FILE | layer crash abort|overflow|thread
int main(int count, char** words) {  // NOLINT(bugprone-exception-escape)
  const std::vector<std::string> arguments = occ_spatch::ArgumentsOf(count, words);
  const occ_spatch::Utf8Console console;
  if (arguments.at(0) == "crash") Crash(arguments.at(1));
  std::setlocale(LC_ALL, "");
  TestNumbers();
  TestFiles(fs::u8path(arguments.at(1)));
  TestInterruption();
  Expect(!occ_spatch::ErrorsGoToTerminal(), "a pipe is no terminal");
  std::cout << "wrote " << arguments[1] << " with the decimal sign "
            << std::localeconv()->decimal_point << '\n';
}
