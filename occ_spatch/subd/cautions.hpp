#pragma once

// What in a limit surface is right, and will yet trouble the next tool.

#include <optional>
#include <vector>

#include "occ_spatch/subd/limit_spline.hpp"

namespace occ_spatch {

/// A note if the narrowest polynomial patch of the surfaces is below kResolvedLength.
std::optional<CageNote> NoteOnTinyPatches(const ControlMesh& mesh,
                                          const std::vector<QuadGrid>& rectangles,
                                          const std::vector<LimitSpline>& splines,
                                          const StarCaps& caps);

/// Notes on the corners of open pieces that a border or a sharp crease rounds off. The two sides of
/// the face there run along one line, so it has no normal, and OCCT cannot offset it.
std::vector<CageNote> NotesOnRoundedCorners(const ControlMesh& mesh);

}  // namespace occ_spatch
