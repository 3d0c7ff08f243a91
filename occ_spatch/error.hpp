#pragma once

#include <stdexcept>
#include <string>

#include "occ_spatch/export.hpp"

namespace occ_spatch {

/// The kinds of failure that a program can tell apart.
enum class ErrorCode {
  BadInput,       ///< A file, a patch or a shape is damaged, or beyond the limits on input.
  BadArgument,    ///< An option is out of range, or names something that is not there.
  FileAccess,     ///< A file cannot be opened, read or written.
  NoSoundForm,    ///< A patch has no sound form under the options.
  HoleNotFilled,  ///< A hole cannot be filled as asked.
  Internal,       ///< This library or OCCT failed, through no known fault of the input.
  NotSolid,       ///< Solids were asked for, and a body is open or not valid.
};

/// What the library throws for bad input and for work that it cannot do. `what()` is one line of
/// UTF-8, meant for a person; a fault in a file reads `path:line: cause`.
class OCC_SPATCH_API Error : public std::runtime_error {
 public:
  /// With the code BadInput.
  using std::runtime_error::runtime_error;
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

  ErrorCode Code() const { return code_; }

 private:
  ErrorCode code_ = ErrorCode::BadInput;
};

}  // namespace occ_spatch
