#pragma once

// Shapes as IGES entities. OCCT's own translators of topology adjust the 2D curves case by case,
// and differently in each version. Here one map for each surface moves them all.

#include <map>
#include <vector>

#include <IGESData_IGESEntity.hxx>
#include <TopoDS_Shape.hxx>

namespace occ_spatch {

/// The entities that were made of each TopoDS_TShape, wherever it is placed.
using IgesEntities = std::map<const void*, std::vector<Handle(IGESData_IGESEntity)>>;

/// The entity that stands for a shape, or null if that is empty.
/// @param brep Shells and solids keep their topology (514, 186), and are not mere groups of trimmed
/// surfaces (144).
/// @param unit Of the file, in mm.
/// @param made Gains the entities of the shape's bodies, faces and loose curves.
Handle(IGESData_IGESEntity)
    ToIgesEntity(const TopoDS_Shape& shape, bool brep, double unit, IgesEntities& made);

}  // namespace occ_spatch
