#pragma once

#include <string>
#include <string_view>

namespace occ_spatch {

/// Takes the first character off text that is not empty. A byte that starts no valid UTF-8 sequence
/// is read as Latin-1, so any bytes are text.
char32_t TakeCharacter(std::string_view& text);

void AppendUtf8(std::string& text, char32_t character);

/// Any bytes as one line of valid UTF-8: control characters become spaces.
std::string Printable(std::string_view text);

}  // namespace occ_spatch
