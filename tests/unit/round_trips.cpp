// Seeded solids with seams and poles anywhere come back from each kind of file, or are refused.

#include "tests/support/round_trips.hpp"

#include "tests/support/revolved_solids.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(round_trips)

BOOST_AUTO_TEST_CASE(SeededSolidsComeBackOrAreRefused) {
  const Workspace space;
  int files = 0;
  int refused = 0;
  for (unsigned seed = 0; seed < 240; ++seed) {
    const SeededSolid solid = RevolvedSolid(seed);
    if (solid.shape.IsNull()) continue;
    const Unit unit = std::array{Unit::Millimetre, Unit::Inch, Unit::Metre}.at(seed % 3);
    for (const FileKind& kind : kFileKinds) {
      BOOST_TEST_INFO_SCOPE("seed " << seed << ", " << solid.recipe << ", " << kind.file);
      ++files;
      try {
        WriteShape(solid.shape, space.Path(kind.file), {"", unit, StepSchema::Ap214, kind.iges});
        BOOST_TEST(DifferenceOf(space.Path(kind.file), kind, solid.shape) == "");
      } catch (const Error& error) {
        BOOST_TEST(Has(error.what(), "the file would be read back with"));
        ++refused;
      }
    }
  }
  BOOST_TEST(files > 600);
  BOOST_TEST(refused < files / 50);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
