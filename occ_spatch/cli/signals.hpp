#pragma once

#include <string>

namespace occ_spatch {

/// While it lasts, Ctrl-C and the like wait, so that no temporary file stays behind. A file that
/// grows past the system's limit gives an error in place of a signal.
class Uninterrupted {
 public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted();
};

/// While it lasts, a crash prints this line and exits with 1. OCCT's readers trust their input.
class CrashMessage {
 public:
  explicit CrashMessage(const std::string& line);
  CrashMessage(const CrashMessage&) = delete;
  CrashMessage& operator=(const CrashMessage&) = delete;
  ~CrashMessage();
};

}  // namespace occ_spatch
