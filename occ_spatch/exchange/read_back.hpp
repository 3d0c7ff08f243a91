#pragma once

#include <functional>
#include <string>
#include <vector>

#include "occ_spatch/exchange/risky_faces.hpp"
#include "occ_spatch/files/file_kind.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// Makes the text of a file, with these edits of its shape.
using Renderer = std::function<std::string(const FaceEdits& edits)>;

/// The STEP, IGES or BREP text of a shape. If the shape has a risky face, or the options ask for
/// it, OCCT's reader reads the text back. Risky faces that come back wrong are then split.
/// @param notes Gains a note on each kind of edit.
/// @throws Error if a face is only a mesh, or the text still comes back as another shape.
std::string RenderFaithfully(const TopoDS_Shape& shape, ShapeFormat format,
                             const WriteOptions& options, const Renderer& render,
                             std::vector<std::string>& notes);

}  // namespace occ_spatch
