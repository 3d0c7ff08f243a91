#include "occ_spatch/formats/line_reader.hpp"

#include <string_view>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

char32_t Plain(char32_t c) {
  // Also the zero-width space, and the byte-order mark wherever files were joined.
  const bool space =
      c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F || c == 0x3000 || c == 0xFEFF;
  // The minus, the hyphens and the en dash, the last also as Windows-1252 has it.
  const bool minus = c == 0x2212 || (c >= 0x2010 && c <= 0x2013) || c == 0x96;
  if (space) return ' ';
  return minus ? '-' : c;
}

std::string Plain(std::string_view text) {
  std::string plain;
  while (!text.empty()) AppendUtf8(plain, Plain(TakeCharacter(text)));
  return plain;
}

}  // namespace

LineReader::LineReader(std::istream& in) : in_(in) {}

bool LineReader::Refill() {
  constexpr std::streamsize kChunk = 1 << 14;
  buffer_.resize(kChunk);
  try {
    in_.read(buffer_.data(), kChunk);
  } catch (const std::ios::failure&) {
    // A caller's stream may be set to throw at its end; its state says which it was.
  }
  if (in_.bad() || (in_.fail() && !in_.eof())) throw Error("reading failed");
  buffer_.resize(in_.gcount());
  position_ = 0;
  total_ += buffer_.size();
  if (total_ > kMaxFileBytes)
    throw Error(Text("the input is past the limit of ", kMaxFileBytes, " bytes"));
  return !buffer_.empty();
}

void LineReader::DetectEncoding() {
  if (!Refill() || buffer_.size() < 2) return;
  const std::string_view start(buffer_.data(), 2);
  if (start == "\xFF\xFE" || (start[0] != 0 && start[1] == 0)) encoding_ = Encoding::Utf16Little;
  if (start == "\xFE\xFF" || (start[0] == 0 && start[1] != 0)) encoding_ = Encoding::Utf16Big;
}

int LineReader::NextUnit() {
  const int first = NextByte();
  if (encoding_ == Encoding::Bytes || first == kEnd) return first;
  const int second = NextByte();
  if (second == kEnd) throw Error("the UTF-16 text is cut off inside a character");
  return encoding_ == Encoding::Utf16Big ? first << 8 | second : second << 8 | first;
}

bool LineReader::Next(std::string& line) {
  if (number_++ == 0) DetectEncoding();
  line.clear();
  int unit = NextUnit();
  if (after_return_ && unit == '\n') unit = NextUnit();
  if (unit == kEnd) {
    if (number_ > 1) --number_;
    return false;
  }
  bool ascii = true;
  for (; unit != kEnd && unit != '\n' && unit != '\r'; unit = NextUnit()) {
    if (unit < ' ') {
      constexpr int kDosEndOfFile = 0x1A;
      if (unit != '\t' && unit != '\f' && unit != '\v' && unit != kDosEndOfFile) {
        throw Error("this is a binary file, not text");
      }
      unit = ' ';
    }
    if (unit < 0x80 || encoding_ == Encoding::Bytes) {
      line += static_cast<char>(unit);
    } else {
      // Only comments and names can hold a surrogate, and neither is kept.
      AppendUtf8(line, unit >= 0xD800 && unit < 0xE000 ? U'?' : static_cast<char32_t>(unit));
    }
    ascii &= unit < 0x80;
    if (line.size() > kMaxLineBytes)
      throw Error(Text("the line is longer than ", kMaxLineBytes, " bytes"));
  }
  after_return_ = unit == '\r';
  if (!ascii) line = Plain(line);
  return true;
}

}  // namespace occ_spatch
