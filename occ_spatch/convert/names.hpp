#pragma once

#include <array>
#include <string_view>

#include "occ_spatch/options.hpp"

namespace occ_spatch {

// The words of the command line, of reports and of errors, in the order of their enums.
constexpr std::array<std::string_view, 8> kFormNames{"auto", "bezier",    "spline", "split",
                                                     "fit",  "collapsed", "plane",  "analytic"};
constexpr std::array<std::string_view, 2> kMethodNames{"direct", "compose"};

inline std::string_view NameOf(Form form) { return kFormNames.at(static_cast<int>(form)); }
inline std::string_view NameOf(Method method) { return kMethodNames.at(static_cast<int>(method)); }

}  // namespace occ_spatch
