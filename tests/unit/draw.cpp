#include "tests/support/cages.hpp"
#include "tests/support/step_files.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

std::string Draw(const Workspace& space, const std::string& script) {
  space.Write("script.tcl", "pload MODELING\npload -OCCSPatchPlugin SPATCH\n" + script);
  return space.Shell("occt-draw -b -f script.tcl").out;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(draw)

BOOST_AUTO_TEST_CASE(ReadsEveryFormat) {
  const Workspace space;
  for (const char* name : {"five_sided.sp", "saddle_frame.gbp", "stand.obj"}) {
    BOOST_TEST(Has(Draw(space, "spatchread s {" + Source("samples").string() + "/" + name +
                                   "}; puts [checkshape s]"),
                   "This shape seems to be valid"));
  }
}

BOOST_AUTO_TEST_CASE(TakesOptionsAndWrites) {
  const Workspace space;
  const SPatch patch = NoisyPatch(5, 3);
  space.Write("a.sp", SpText({patch}));
  BOOST_TEST(
      Has(Draw(space, "puts [spatchread s a.sp --form split]; spatchwrite s a.step --schema ap242"),
          "split, 5 faces"));
  BOOST_TEST(Has(space.Read("a.step"), "AP242"));
  BOOST_TEST(Compare(ReadShape(space.Path("a.step")), patch).deviation < 1e-10);
}

BOOST_AUTO_TEST_CASE(MakesPortableFacesAndMeshes) {
  const Workspace space;
  space.Write("a.sp", SpText({NoisyPatch(5, 3)}));
  const std::string out = Draw(
      space, "puts [spatchread s a.sp --portable]; puts [spatchwrite s a.stl --deviation 0.5]");
  BOOST_TEST(Has(out, "split, 5 faces"));
  BOOST_TEST(Has(out, "triangles, within 0."));
}

BOOST_AUTO_TEST_CASE(Subdivides) {
  const Workspace space;
  space.Write("a.obj", ObjText(BoxCage()));
  BOOST_TEST(Has(
      Draw(space, "puts [spatchsubd s a.obj --crease-angle 45 --unit cm]; spatchwrite s a.brep"),
      "12 sharp edges"));
  BOOST_TEST(std::abs(Volume(ReadShape(space.Path("a.brep"))) / 8e6 - 1) < 1e-12);
}

BOOST_AUTO_TEST_CASE(RemovesFaces) {
  const Workspace space;
  Draw(space,
       "box b 4 5 6; pcylinder c 1 6; bcut s b c; set n 0\n"
       "foreach f [explode s f] {incr n; mksurface g $f; if [regexp Cyl [dump g]] {set bite $n}}\n"
       "spatchfill r s --remove $bite; spatchwrite r r.brep\n");
  BOOST_TEST(std::abs(Volume(ReadShape(space.Path("r.brep"))) - 120) < 1e-9);
}

BOOST_AUTO_TEST_CASE(FillsAndTurnsFailuresIntoTclErrors) {
  const Workspace space;
  const std::string out =
      Draw(space,
           "box b 1 2 3; shape s Sh; foreach f [lrange [explode b f] 1 end] {add $f s}\n"
           "puts \"code [catch {spatchfill r s --continuity g1} why] $why\"\n"
           "spatchfill r s --continuity g0; spatchwrite r r.brep\n"
           "catch {spatchwrite nothing r.step} why; puts $why\n"
           "catch {spatchread r} why; puts $why\n"
           "foreach c {spatchread spatchfill spatchwrite} {help $c}\n");
  for (const char* part :
       {"code 1 spatchfill: hole 1", "nothing is not a shape", "it needs two arguments",
        "spatchread result file [options]", "spatchfill result shape [options]", "--schema"}) {
    BOOST_TEST(Has(out, part));
  }
  BOOST_TEST(std::abs(Volume(ReadShape(space.Path("r.brep"))) - 6) < 1e-12);
}

BOOST_AUTO_TEST_CASE(FillsAFileAndKeepsItsData) {
  const Workspace space;
  space.Write("a.step", Replaced(OpenBoxStep().Text(), "'P-1','P-1'", "'P-1','Housing'"));
  BOOST_TEST(
      Has(Draw(space, "puts [spatchfillfile a.step b.step --continuity g0]"), "filled 1 of 1"));
  BOOST_TEST(Has(space.Read("b.step"), "PRODUCT('P-1','Housing'"));
  BOOST_TEST(std::abs(Volume(ReadShape(space.Path("b.step"))) - 6000) < 1e-6);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
