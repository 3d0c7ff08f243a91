#pragma once

#include "occ_spatch/formats/obj_contents.hpp"

namespace occ_spatch {

/// Reads the row `t name integers/reals/strings values…`, as OpenSubdiv's files have it. Returns
/// false for a tag that a SubdivisionCage has no place for.
bool ReadObjTag(Scanner& scanner, ObjContents& contents);

}  // namespace occ_spatch
