#pragma once

#include <filesystem>
#include <functional>

#include "occ_spatch/front/request.hpp"

namespace occ_spatch {

/// The request's options, with the loose curves and points of each shape that `--guide` names.
/// @throws Error if one has none.
FillOptions WithGuideFiles(const Request& request,
                           const std::function<TopoDS_Shape(const std::filesystem::path&)>& read);

}  // namespace occ_spatch
