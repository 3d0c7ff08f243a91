#pragma once

// What a label says about a shape besides its geometry.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <NCollection_DataMap.hxx>
#include <Quantity_Color.hxx>
#include <TDF_Label.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Shape.hxx>

namespace occ_spatch {

struct Look {
  std::string name;  ///< In UTF-8.
  std::optional<Quantity_Color> surface_colour;
  std::optional<Quantity_Color> curve_colour;
  std::vector<std::string> layers;
  bool hidden = false;

  bool IsPlain() const {
    return name.empty() && !surface_colour && !curve_colour && layers.empty() && !hidden;
  }
};

/// False for the words that XCAF and STEP writers put in place of a name, such as `NONE`.
bool IsName(std::string_view text);

Look LookOf(const TDF_Label& label);

/// Gives the label what the look has, and leaves it the rest.
void SetLook(const TDF_Label& label, const Look& look);

/// The look of something within another, from which it takes what it lacks.
Look Within(Look own, const Look& outer);

/// The looks of several shapes, whatever their orientation.
class Looks {
 public:
  /// Plain if it has none.
  Look Of(const TopoDS_Shape& shape) const;
  /// Outranks what the shape had.
  void Add(const TopoDS_Shape& shape, const Look& look) {
    looks_.Bind(shape, Within(look, Of(shape)));
  }

 private:
  NCollection_DataMap<TopoDS_Shape, Look, TopTools_ShapeMapHasher> looks_;
};

/// Those of the bodies, faces and curves that have labels within a part.
Looks LooksWithin(const TDF_Label& part);

}  // namespace occ_spatch
