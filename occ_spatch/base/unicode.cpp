#include "occ_spatch/base/unicode.hpp"

#include <array>

namespace occ_spatch {
namespace {

// By the number of continuation bytes: the first character that needs them, and the lead's marker.
constexpr std::array<char32_t, 4> kFirst{0, 0x80, 0x800, 0x10000};
constexpr std::array<char32_t, 4> kMarker{0, 0xC0, 0xE0, 0xF0};

std::size_t Rank(const std::array<char32_t, 4>& thresholds, char32_t value) {
  std::size_t rank = 3;
  while (value < thresholds[rank]) --rank;
  return rank;
}

}  // namespace

char32_t TakeCharacter(std::string_view& text) {
  const char32_t lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  const std::size_t more = Rank(kMarker, lead);
  if (more == 0 || more > text.size()) return lead;
  char32_t character = lead - kMarker[more];
  for (const char byte : text.substr(0, more)) {
    if ((byte & 0xC0) != 0x80) return lead;
    character = character << 6 | static_cast<char32_t>(byte & 0x3F);
  }
  const bool surrogate = character >= 0xD800 && character < 0xE000;
  if (character < kFirst[more] || character > 0x10FFFF || surrogate) return lead;
  text.remove_prefix(more);
  return character;
}

void AppendUtf8(std::string& text, char32_t character) {
  std::size_t more = Rank(kFirst, character);
  text += static_cast<char>(kMarker[more] | character >> (6 * more));
  while (more-- > 0) text += static_cast<char>(0x80 | (character >> (6 * more) & 0x3F));
}

std::string Printable(std::string_view text) {
  std::string printable;
  while (!text.empty()) {
    const char32_t c = TakeCharacter(text);
    const bool control = c < 0x20 || (c >= 0x7F && c < 0xA0) || c == 0xFFFE || c == 0xFFFF;
    AppendUtf8(printable, control ? U' ' : c);
  }
  return printable;
}

}  // namespace occ_spatch
