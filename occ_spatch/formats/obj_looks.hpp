#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "occ_spatch/formats/obj_contents.hpp"

namespace occ_spatch {

/// Red, green and blue from 0 to 1, as the file has them.
using RgbColour = std::array<double, 3>;

/// What sets a body apart.
struct BodyLook {
  std::string name;  ///< In UTF-8; empty if the file gives none.
  std::optional<RgbColour> colour;

  bool IsEmpty() const { return name.empty() && !colour; }
};

struct ObjLooks {
  std::vector<BodyLook> looks;
  std::vector<int> of_face;
};

/// One look for each object of a file; if it names none, for each group; else for each material.
/// The colour is that of the material on most of its faces. Libraries of materials are read
/// relative to `folder`, if there is one. What is missing in them gets a note in `contents`.
ObjLooks LooksOf(ObjContents& contents, const std::optional<std::filesystem::path>& folder);

/// For each face a number that its object alone has.
std::vector<int> ObjectsOfFaces(const ObjContents& contents);

}  // namespace occ_spatch
