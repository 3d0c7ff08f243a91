#pragma once

// What the fuzzers run. An Error is a right answer to bad input; anything else that is thrown, and
// any sanitizer's report, is a finding. The unit tests replay tests/fuzz/findings through the same.

#include <string>

namespace occ_spatch::test {

/// @param target "sp", "gbp" or "obj" for a reader, "stpz" for unpacking, "convert" or "subd".
/// @return Whether the input was taken.
bool Exercise(const std::string& target, const std::string& bytes);

}  // namespace occ_spatch::test
