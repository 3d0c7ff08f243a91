#pragma once

#include <charconv>
#include <string_view>

namespace occ_spatch {

/// std::from_chars for a double, which libc++ lacks. No locale has a say in it.
std::from_chars_result ReadReal(std::string_view text, double& value);

}  // namespace occ_spatch
