#pragma once

#include <stdexcept>

#include "occ_spatch/export.hpp"

namespace occ_spatch {

/// What the library throws for bad input and for work that it cannot do. `what()` is one line of
/// UTF-8, meant for a person; a fault in a file reads `path:line: cause`.
class OCC_SPATCH_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace occ_spatch
