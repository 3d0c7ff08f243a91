// Péter Salvi's frame cagd86.gbp, and the S-patch that he made from it. Neither is kept here.

#include <cstdlib>

#include <BRepAlgoAPI_Check.hxx>

#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

std::filesystem::path Data(const char* name) {
  const char* folder = std::getenv("OCC_SPATCH_TEST_DATA");
  return folder == nullptr || *folder == '\0' ? "" : std::filesystem::path(folder) / name;
}

boost::test_tools::assertion_result HasData(boost::unit_test::test_unit_id /*test*/) {
  boost::test_tools::assertion_result result(!Data("").empty());
  result.message() << "OCC_SPATCH_TEST_DATA is not set";
  return result;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(published, *boost::unit_test::precondition(HasData))

BOOST_AUTO_TEST_CASE(TheFrameGivesThePublishedPatch) {
  const PatchFile made = ReadSPatches(Data("cagd86.gbp"));
  const SPatch patch = ReadSPatch(Data("cagd86.sp"));
  double most = 0;
  for (const SPatch::Label& label : SPatch::Labels(5, 8)) {
    most = std::max(most, made.patches[0].Point(label).Distance(patch.Point(label)));
  }
  BOOST_TEST_MESSAGE("largest difference " << most);
  BOOST_TEST(most < 1e-10);
  BOOST_TEST(Has(made.notes.at(0), "only rows 0 and 1"));
}

BOOST_AUTO_TEST_CASE(ThePatchGoesToStepAndIgesExactly) {
  const Workspace space;
  const SPatch patch = ReadSPatch(Data("cagd86.sp"));
  for (const char* method : {"direct", "compose"}) {
    BOOST_TEST(Has(space
                       .Run({"convert", std::filesystem::absolute(Data("cagd86.sp")), "-o",
                             "a.step", "-o", "a.igs", "--method", method})
                       .out,
                   "bezier, 1 face of degree 24x24, exact"));
    for (const char* name : {"a.step", "a.igs"}) {
      const TopoDS_Shape back = ReadShape(space.Path(name));
      BOOST_TEST(IsValid(back));
      BOOST_TEST(Compare(back, patch).deviation < 1e-12 * SizeOf(patch));
      BOOST_TEST(Compare(back, patch).flipped == 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(ThePatchPassesTheStrictCheckOnRequest) {
  const Workspace space;
  const Ending ending = space.Run({"convert", std::filesystem::absolute(Data("cagd86.sp")), "-o",
                                   "a.step", "--check", "--exact"});
  BOOST_TEST(Has(ending.out, ", exact"));
  const TopoDS_Shape back = ReadShape(space.Path("a.step"));
  BOOST_TEST(BRepAlgoAPI_Check(back).IsValid());
  BOOST_TEST(Compare(back, ReadSPatch(Data("cagd86.sp"))).deviation < 1e-10);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
