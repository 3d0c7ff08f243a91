#pragma once

#include <string>
#include <vector>

#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// A binary STL file in mm, with every body in its place.
/// @param notes Gains the number of triangles and their measured deviation.
/// @throws Error if a face gets no triangles, a closed body's are not watertight, or the deviation
/// cannot be met.
std::string RenderStl(const TopoDS_Shape& shape, const WriteOptions& options,
                      std::vector<std::string>& notes);

}  // namespace occ_spatch
