#pragma once

// The surface of a face as an IGES entity, with the parameters that the standard gives that entity.

#include <optional>

#include <TopoDS_Face.hxx>

#include "occ_spatch/exchange/iges_curves.hpp"

namespace occ_spatch {

struct IgesSurface {
  Handle(IGESData_IGESEntity) entity;
  /// There is none if the face is written without 2D curves.
  std::optional<ParameterMap> map;
  bool reversed = false;  ///< The entity's normal is opposite to that of OCCT's surface.
};

/// For a trimmed surface (144), which has no flag for its side: the entity's normal is the face's.
/// @param unit Of the file, in mm.
IgesSurface ToTrimmableSurface(const TopoDS_Face& face, double unit);

/// For a face of a shell (510), which may lie on an elementary surface (190 to 198).
IgesSurface ToShellSurface(const TopoDS_Face& face, double unit);

}  // namespace occ_spatch
