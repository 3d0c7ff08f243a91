#include "occ_spatch/cli/progress_bar.hpp"

#include <iostream>

#include "occ_spatch/system/process/console.hpp"

namespace occ_spatch {
namespace {

constexpr const char* kClearLine = "\r\x1b[K";

}  // namespace

ProgressBar::ProgressBar(bool as_lines)
    : as_lines_(as_lines),
      terminal_(!as_lines && ErrorsGoToTerminal()),
      next_(Clock::now() + std::chrono::milliseconds(300)) {}

void ProgressBar::Announce(const std::string& step) {
  if (!terminal_) return;
  std::cerr << kClearLine << step << std::flush;
  shown_ = true;
}

void ProgressBar::Clear() {
  if (shown_) std::cerr << kClearLine << std::flush;
  shown_ = false;
}

void ProgressBar::Show(const Message_ProgressScope& /*scope*/, bool /*force*/) {
  constexpr int kWidth = 40;
  const auto percent = static_cast<int>(GetPosition() * 100);
  if (as_lines_ && percent > percent_) std::cerr << "progress " + std::to_string(percent) + '\n';
  percent_ = percent;
  if (!terminal_ || Clock::now() < next_) return;
  next_ = Clock::now() + std::chrono::milliseconds(100);
  const auto done = static_cast<int>(GetPosition() * kWidth);
  Announce('[' + std::string(done, '#') + std::string(kWidth - done, '.') + "] " +
           std::to_string(percent) + '%');
}

}  // namespace occ_spatch
