#pragma once

#include <string>

#include "occ_spatch/front/request.hpp"

namespace occ_spatch {

/// Does what was asked and prints the report. Returns the exit code. @throws Error
int Run(const Request& request);

/// One line on standard error.
void Complain(const std::string& message);

}  // namespace occ_spatch
