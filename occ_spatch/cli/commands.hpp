#pragma once

#include <string>

#include "occ_spatch/front/request.hpp"

namespace occ_spatch {

/// Does what was asked and prints the report. Returns the exit code. @throws Error
int Run(const Request& request);

/// One line on standard error, and with `json` the error's object on standard output. Only the line
/// gets the hint, since a program's users have no command line.
void Complain(const Error& error, bool json, const std::string& hint = "");

}  // namespace occ_spatch
