#include "occ_spatch/cli/signals.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <unistd.h>

namespace occ_spatch {
namespace {

constexpr std::array<int, 3> kInterruptions{SIGINT, SIGTERM, SIGHUP};
constexpr std::array<int, 4> kCrashes{SIGSEGV, SIGBUS, SIGFPE, SIGABRT};

std::array<struct sigaction, NSIG> saved;
std::atomic<int> pending{0};
std::array<char, 4096> last_words;
std::size_t last_words_size = 0;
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

CrashMessage::CrashMessage(const std::string& line) {
  last_words_size = (line + '\n').copy(last_words.data(), last_words.size());
  stack_t stack{};
  sigaltstack(nullptr, &stack);
  if ((stack.ss_flags & SS_DISABLE) != 0) {
    stack.ss_sp = spare_stack.data();
    stack.ss_size = spare_stack.size();
    stack.ss_flags = 0;
    sigaltstack(&stack, nullptr);
  }
  for (const int signal : kCrashes) {
    Catch(signal, [](int) {
      [[maybe_unused]] const auto written =
          write(STDERR_FILENO, last_words.data(), last_words_size);
      std::_Exit(1);
    });
  }
}

CrashMessage::~CrashMessage() {
  for (const int signal : kCrashes) Restore(signal);
}

}  // namespace occ_spatch
