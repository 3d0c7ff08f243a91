#pragma once

#include <vector>

#include <BRepTools_History.hxx>
#include <NCollection_DataMap.hxx>
#include <TopTools_ShapeMapHasher.hxx>

namespace occ_spatch {

/// A value for each of some shapes, whatever their orientation.
template <class Value>
using ByShape = NCollection_DataMap<TopoDS_Shape, Value, TopTools_ShapeMapHasher>;

/// Enters in one step of a history what replaces a shape: itself, nothing, or other shapes. A
/// second entry for the same shape is ignored.
void Record(BRepTools_History& step, const TopoDS_Shape& before,
            const std::vector<TopoDS_Shape>& after);

/// What stands for a shape after the history: its images, or else itself unless it was removed.
std::vector<TopoDS_Shape> ImagesOf(const BRepTools_History& history, const TopoDS_Shape& shape);

/// BRepTools_History knows no wires, shells or compounds. This finds what holds the images of such
/// a shape's parts in the result: a wire for a wire, and else the bodies.
std::vector<TopoDS_Shape> ImagesOfContainer(const BRepTools_History& history,
                                            const TopoDS_Shape& shape, const TopoDS_Shape& result);

}  // namespace occ_spatch
