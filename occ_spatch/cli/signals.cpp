#include "occ_spatch/cli/signals.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <unistd.h>
#include <utility>

namespace occ_spatch {
namespace {

constexpr std::array<int, 3> kInterruptions{SIGINT, SIGTERM, SIGHUP};
constexpr std::array<int, 4> kCrashes{SIGSEGV, SIGBUS, SIGFPE, SIGABRT};

std::array<struct sigaction, NSIG> saved;
std::atomic<int> pending{0};
std::atomic<const CrashMessage*> last_words{nullptr};
// A stack overflow leaves no room for its own handler.
std::array<char, 1 << 16> spare_stack;

void Catch(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART | SA_ONSTACK;
  sigaction(signal, &action, &saved[signal]);
}

void Restore(int signal) { sigaction(signal, &saved[signal], nullptr); }

}  // namespace

Uninterrupted::Uninterrupted() {
  for (const int signal : kInterruptions) Catch(signal, [](int caught) { pending = caught; });
  Catch(SIGXFSZ, SIG_IGN);
}

Uninterrupted::~Uninterrupted() {
  for (const int signal : kInterruptions) Restore(signal);
  Restore(SIGXFSZ);
  if (const int signal = pending.exchange(0); signal != 0) std::raise(signal);
}

CrashMessage::CrashMessage(std::string to_error, std::string to_output)
    : to_error_(std::move(to_error)),
      to_output_(std::move(to_output)),
      outer_(last_words.exchange(this)) {
  if (outer_ != nullptr) return;
  stack_t stack{};
  sigaltstack(nullptr, &stack);
  if ((stack.ss_flags & SS_DISABLE) != 0) {
    stack.ss_sp = spare_stack.data();
    stack.ss_size = spare_stack.size();
    stack.ss_flags = 0;
    sigaltstack(&stack, nullptr);
  }
  for (const int signal : kCrashes) Catch(signal, Deliver);
}

CrashMessage::~CrashMessage() {
  if (outer_ == nullptr) {
    for (const int signal : kCrashes) Restore(signal);
  }
  last_words = outer_;
}

void CrashMessage::Deliver(int /*signal*/) {
  // Of several threads that crash, one speaks.
  const CrashMessage* const message = last_words.exchange(nullptr);
  while (message == nullptr) pause();
  [[maybe_unused]] const auto written =
      write(STDERR_FILENO, message->to_error_.data(), message->to_error_.size()) +
      write(STDOUT_FILENO, message->to_output_.data(), message->to_output_.size());
  std::_Exit(1);
}

}  // namespace occ_spatch
