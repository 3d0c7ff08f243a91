#pragma once

#include <string>

#include "occ_spatch/hole_filler.hpp"

namespace occ_spatch {

/// Why one hole cannot be filled. The message is Hole::problem.
class Refusal : public Error {
 public:
  Refusal(HoleCause cause, const std::string& problem)
      : Error(ErrorCode::HoleNotFilled, problem), cause_(cause) {}

  HoleCause Cause() const { return cause_; }

 private:
  HoleCause cause_;
};

}  // namespace occ_spatch
