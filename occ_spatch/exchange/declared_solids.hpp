#pragma once

// OCCT's readers make a shell of a solid that lacks a face. But that it should be closed tells the
// filler that its loops are holes, and no outer rims.

#include <TDocStd_Document.hxx>
#include <XSControl_Reader.hxx>

#include "occ_spatch/base/shapes.hpp"

namespace occ_spatch {

class DeclaredSolids {
 public:
  /// Remembers the shells that a reader of STEP or IGES has made of solids.
  void Add(const XSControl_Reader& reader);

  /// Puts each of them into a solid again, which is open and so not valid.
  void Restore(const Handle(TDocStd_Document) & document) const;

 private:
  ShapeIndex shells_;  ///< Without their locations.
};

}  // namespace occ_spatch
