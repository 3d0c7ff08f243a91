#pragma once

// STEP files as other systems write them, put together as text and without OCCT.

#include <string>

namespace occ_spatch::test {

/// A box without its top. #1 to #19 are its product and contexts, and #1000 on are free:
/// #4 is the PRODUCT_DEFINITION_SHAPE, #5 the PRODUCT_DEFINITION, #10 the shape's representation,
/// #11 its origin, #15 its context, #16 the unit of length, #100 a face and #101 its plane.
struct OpenBoxStep {
  std::string number = "P-1";
  double size = 10;  ///< It is 2 × 3 × 1 times this, in its unit.
  std::string schema = "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }";
  std::string unit = "( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )";
  std::string more;  ///< Further entities.

  std::string Text() const;
};

/// An assembly A-1 that places the product in one file at x = 0 and at x = 100 mm, and that in
/// another at x = 200 mm.
std::string StepOfPartFiles(const std::string& twice, const std::string& once,
                            const std::string& format = "STEP AP214");

}  // namespace occ_spatch::test
