#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

/// The variable OCC_SPATCH_FUZZ names the target.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const kTarget = std::getenv("OCC_SPATCH_FUZZ");
  occ_spatch::test::Exercise(kTarget == nullptr ? "convert" : kTarget,
                             std::string(data, data + size));
  return 0;
}
