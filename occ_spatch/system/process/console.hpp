#pragma once

#include <string>
#include <vector>

namespace occ_spatch {

/// The arguments after the program's name. Windows gives `main` only those characters that its
/// code page has, so there they are read again, as UTF-8.
std::vector<std::string> ArgumentsOf(int count, char** words);

/// While it lasts, a console of Windows shows UTF-8 and follows escape sequences, as others do.
class Utf8Console {
 public:
  Utf8Console();
  Utf8Console(const Utf8Console&) = delete;
  Utf8Console& operator=(const Utf8Console&) = delete;
  ~Utf8Console();  // NOLINT(performance-trivially-destructible): not on Windows.

#ifdef _WIN32
 private:
  unsigned code_page_;
  unsigned long mode_ = 0;
#endif
};

/// Whether standard error is a terminal that follows escape sequences.
bool ErrorsGoToTerminal();

}  // namespace occ_spatch
