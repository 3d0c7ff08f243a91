#pragma once

#include <Bnd_Box.hxx>

#include "occ_spatch/spatch.hpp"

namespace occ_spatch {

/// The smallest box along the axes that holds the patch, by a search from a grid of its points.
Bnd_Box ExtentOf(const SPatch& patch);

}  // namespace occ_spatch
