#pragma once

#include <cstdint>
#include <istream>
#include <string>
#include <vector>

namespace occ_spatch {

/// Cuts a stream of UTF-8, Latin-1 or UTF-16 into lines, whatever their ends. Typeset spaces and
/// minus signs become the plain ones. It holds one line at a time.
class LineReader {
 public:
  explicit LineReader(std::istream& in);

  /// False at the end. @throws Error, without file or line, for what is not text or past a limit.
  bool Next(std::string& line);

  /// Of the last line, from 1.
  int Number() const { return number_; }

 private:
  static constexpr int kEnd = -1;
  enum class Encoding { Bytes, Utf16Little, Utf16Big };

  bool Refill();
  int NextByte() {
    return position_ < buffer_.size() || Refill() ? static_cast<unsigned char>(buffer_[position_++])
                                                  : kEnd;
  }
  int NextUnit();
  void DetectEncoding();

  std::istream& in_;
  std::vector<char> buffer_;
  std::size_t position_ = 0;
  std::uintmax_t total_ = 0;
  Encoding encoding_ = Encoding::Bytes;
  bool after_return_ = false;
  int number_ = 0;
};

}  // namespace occ_spatch
