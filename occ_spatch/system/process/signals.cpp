#include "occ_spatch/system/process/signals.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <utility>

#ifdef _WIN32
#include <io.h>
#include <windows.h>
#else
#include <unistd.h>
#endif

namespace occ_spatch {
namespace {

using SignalHandler = void (*)(int);

/// A stack overflow leaves no room for its own handler, unless this much is set aside.
constexpr int kSpareStackBytes = 1 << 17;

std::atomic<int> pending{0};
std::atomic<const CrashMessage*> last_words{nullptr};

#ifdef _WIN32

constexpr std::array<int, 3> kInterruptions{SIGINT, SIGTERM, SIGBREAK};
constexpr std::array<int, 0> kIgnored{};

std::array<SignalHandler, NSIG> saved;
SignalHandler on_crash = nullptr;
LPTOP_LEVEL_EXCEPTION_FILTER saved_filter = nullptr;

void Catch(int signal, SignalHandler handler) { saved[signal] = std::signal(signal, handler); }
void Restore(int signal) { std::signal(signal, saved[signal]); }

/// Windows forgets a handler once it has called it.
void Postpone(int signal) {
  std::signal(signal, Postpone);
  pending = signal;
}

LONG WINAPI OnException(EXCEPTION_POINTERS* /*details*/) {
  on_crash(SIGSEGV);
  return EXCEPTION_EXECUTE_HANDLER;
}

/// A handler of SIGSEGV would hold for one thread only.
void CatchCrashes(SignalHandler handler) {
  ULONG spare = kSpareStackBytes;
  SetThreadStackGuarantee(&spare);
  on_crash = handler;
  saved_filter = SetUnhandledExceptionFilter(OnException);
  Catch(SIGABRT, handler);
}

void RestoreCrashes() {
  SetUnhandledExceptionFilter(saved_filter);
  Restore(SIGABRT);
}

void WaitForTheEnd() { Sleep(INFINITE); }

void WriteUnbuffered(int descriptor, const std::string& text) {
  _write(descriptor, text.data(), static_cast<unsigned>(text.size()));
}

#else

constexpr std::array<int, 3> kInterruptions{SIGINT, SIGTERM, SIGHUP};
constexpr std::array<int, 1> kIgnored{SIGXFSZ};
// Where GCC aborts, Clang may trap.
constexpr std::array<int, 6> kCrashes{SIGSEGV, SIGBUS, SIGFPE, SIGABRT, SIGILL, SIGTRAP};

std::array<struct sigaction, NSIG> saved;
std::array<char, kSpareStackBytes> spare_stack;

void Catch(int signal, SignalHandler handler) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART | SA_ONSTACK;
  sigaction(signal, &action, &saved[signal]);
}

void Restore(int signal) { sigaction(signal, &saved[signal], nullptr); }

void Postpone(int signal) { pending = signal; }

void CatchCrashes(SignalHandler handler) {
  stack_t stack{};
  sigaltstack(nullptr, &stack);
  if ((stack.ss_flags & SS_DISABLE) != 0) {
    stack.ss_sp = spare_stack.data();
    stack.ss_size = spare_stack.size();
    stack.ss_flags = 0;
    sigaltstack(&stack, nullptr);
  }
  for (const int signal : kCrashes) Catch(signal, handler);
}

void RestoreCrashes() {
  for (const int signal : kCrashes) Restore(signal);
}

void WaitForTheEnd() { pause(); }

void WriteUnbuffered(int descriptor, const std::string& text) {
  [[maybe_unused]] const auto written = write(descriptor, text.data(), text.size());
}

#endif

}  // namespace

Uninterrupted::Uninterrupted() {
  for (const int signal : kInterruptions) Catch(signal, Postpone);
  for (const int signal : kIgnored) Catch(signal, SIG_IGN);
}

Uninterrupted::~Uninterrupted() {
  for (const int signal : kInterruptions) Restore(signal);
  for (const int signal : kIgnored) Restore(signal);
  if (const int signal = pending.exchange(0); signal != 0) std::raise(signal);
}

CrashMessage::CrashMessage(std::string to_error, std::string to_output)
    : to_error_(std::move(to_error)),
      to_output_(std::move(to_output)),
      outer_(last_words.exchange(this)) {
  if (outer_ == nullptr) CatchCrashes(Deliver);
}

CrashMessage::~CrashMessage() {
  if (outer_ == nullptr) RestoreCrashes();
  last_words = outer_;
}

void CrashMessage::Deliver(int /*signal*/) {
  // Of several threads that crash, one speaks.
  const CrashMessage* const message = last_words.exchange(nullptr);
  while (message == nullptr) WaitForTheEnd();
  WriteUnbuffered(2, message->to_error_);
  WriteUnbuffered(1, message->to_output_);
  std::_Exit(1);
}

}  // namespace occ_spatch
