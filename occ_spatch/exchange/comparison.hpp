#pragma once

// Compares a shape with what a reader made of its file.

#include <optional>
#include <string>
#include <vector>

#include <TopoDS_Face.hxx>

namespace occ_spatch {

struct Difference {
  std::string description;  ///< Such as "with a volume of 12 mm³ and not 100 mm³".
  /// Those of the written faces that did not come back as they were.
  std::vector<TopoDS_Face> faces;
};

/// Compares the solids, the volume and the area. A face that came back as it was is set aside
/// first, so that a small wrong face shows in a large model.
/// @param keeps_solids The file has topology. If not, the volume is what its loose faces enclose.
std::optional<Difference> CompareWithReadBack(const TopoDS_Shape& written, const TopoDS_Shape& read,
                                              bool keeps_solids);

}  // namespace occ_spatch
