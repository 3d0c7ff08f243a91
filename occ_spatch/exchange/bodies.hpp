#pragma once

#include <string>
#include <vector>

#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

#include "occ_spatch/formats/obj_looks.hpp"

namespace occ_spatch {

/// The pieces of a model that share a look.
struct NamedBody {
  BodyLook look;
  std::vector<int> pieces;  ///< Indices into BodyModel::pieces.
};

struct BodyModel {
  std::vector<TopoDS_Shape> pieces;  ///< Faces, shells and solids.
  std::vector<NamedBody> bodies;     ///< In the order of the looks.

  /// Whether any body has a name or a colour.
  bool HasLooks() const;
};

/// Gathers the pieces by their looks. A colour that no piece is left with gets a note.
BodyModel GatherBodies(std::vector<TopoDS_Shape> pieces, const std::vector<int>& look_of_piece,
                       const std::vector<BodyLook>& looks, std::vector<std::string>& notes);

/// One part for each body, in an assembly if there are several. `name` is for that, and for a body
/// that has none.
Handle(TDocStd_Document) DocumentOf(const BodyModel& model, const std::string& name);

}  // namespace occ_spatch
