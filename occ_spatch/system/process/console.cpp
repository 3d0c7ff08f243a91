#include "occ_spatch/system/process/console.hpp"

#ifdef _WIN32
#include <windows.h>
// It needs the one above.
#include <shellapi.h>
#else
#include <unistd.h>
#endif

namespace occ_spatch {

#ifdef _WIN32

std::vector<std::string> ArgumentsOf(int count, char** words) {
  int wide_count = 0;
  wchar_t** const wide = CommandLineToArgvW(GetCommandLineW(), &wide_count);
  if (wide == nullptr) return {words + 1, words + count};
  std::vector<std::string> arguments;
  for (int k = 1; k < wide_count; ++k) {
    const auto convert = [&](char* bytes, int size) {
      return WideCharToMultiByte(CP_UTF8, 0, wide[k], -1, bytes, size, nullptr, nullptr);
    };
    std::string argument(convert(nullptr, 0), '\0');
    convert(argument.data(), static_cast<int>(argument.size()));
    arguments.emplace_back(argument.c_str());
  }
  LocalFree(wide);
  return arguments;
}

Utf8Console::Utf8Console() : code_page_(GetConsoleOutputCP()) {
  SetConsoleOutputCP(CP_UTF8);
  if (GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode_))
    SetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), mode_ | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

Utf8Console::~Utf8Console() {
  SetConsoleOutputCP(code_page_);
  if (mode_ != 0) SetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), mode_);
}

bool ErrorsGoToTerminal() {
  DWORD mode = 0;
  return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) &&
         (mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

#else

std::vector<std::string> ArgumentsOf(int count, char** words) { return {words + 1, words + count}; }

Utf8Console::Utf8Console() = default;
Utf8Console::~Utf8Console() = default;

bool ErrorsGoToTerminal() { return isatty(STDERR_FILENO) != 0; }

#endif

}  // namespace occ_spatch
