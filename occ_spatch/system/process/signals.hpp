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

/// While it lasts, a crash prints these texts and exits with 1. They may be nested.
class CrashMessage {
 public:
  CrashMessage(std::string to_error, std::string to_output);
  CrashMessage(const CrashMessage&) = delete;
  CrashMessage& operator=(const CrashMessage&) = delete;
  ~CrashMessage();

 private:
  [[noreturn]] static void Deliver(int signal);

  std::string to_error_;
  std::string to_output_;
  const CrashMessage* outer_;
};

}  // namespace occ_spatch
