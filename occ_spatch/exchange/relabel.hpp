#pragma once

#include <functional>
#include <vector>

#include <TDF_Label.hxx>
#include <TopoDS_Shape.hxx>

namespace occ_spatch {

/// What a shape within a part has become.
using ShapeImages = std::function<std::vector<TopoDS_Shape>(const TopoDS_Shape&)>;

/// Moves the labels within a part, which still has its old shape, to their images in the new one.
/// A body that has merged with others leaves its look and its name to its faces. A new face takes
/// the colour and the layers that all the old faces of its body share.
void MoveLabels(const TDF_Label& part, const TopoDS_Shape& replacement, const ShapeImages& images);

}  // namespace occ_spatch
