#pragma once

#include <chrono>
#include <string>

#include <Message_ProgressIndicator.hxx>

namespace occ_spatch {

/// One line on standard error, if that is a terminal and the run takes a while.
class ProgressBar : public Message_ProgressIndicator {
 public:
  /// `as_lines` is for a program: it gets "progress N", in percent, whenever that grows.
  explicit ProgressBar(bool as_lines);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() override { Clear(); }

  /// Announces a step that cannot tell how far it is.
  void Announce(const std::string& step);
  void Clear();

 protected:
  void Show(const Message_ProgressScope& scope, bool force) override;

 private:
  using Clock = std::chrono::steady_clock;

  bool as_lines_;
  int percent_ = 0;
  bool terminal_;
  bool shown_ = false;
  Clock::time_point next_;
};

}  // namespace occ_spatch
