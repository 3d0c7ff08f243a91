#pragma once

// The faces of a model by their numbers, which count as in edge_choice.hpp.

#include <string>
#include <string_view>
#include <vector>

#include <TopoDS_Face.hxx>
#include <gp_XYZ.hxx>

namespace occ_spatch {

struct FaceEntry {
  std::string_view surface;  ///< The name of its kind.
  double area = 0;
  gp_XYZ place;  ///< Its centre of area.
};

std::vector<FaceEntry> DescribeFaces(const TopoDS_Shape& model);

/// A line for each.
std::string ListFaces(const std::vector<FaceEntry>& faces);

}  // namespace occ_spatch
