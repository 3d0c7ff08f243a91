// What was written for an earlier release keeps working, and its files keep opening. Each folder of
// tests/releases holds a user's work, and what that release made of it.

#include <set>

#include <boost/test/data/test_case.hpp>
#include <nlohmann/json.hpp>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

const std::vector<std::string> kReleases{"1.0", "1.1", "1.2"};

struct Release : Workspace {
  explicit Release(const std::string& number) {
    std::filesystem::copy(Source("tests/releases/" + number), Path(""));
  }
};

/// Every key of the old report is still there, with its type. Facts keep their values too; measured
/// errors, messages and the surface that closes a hole may change.
void CheckKept(const nlohmann::json& old, const nlohmann::json& now, const std::string& path,
               bool is_fact) {
  const std::set<std::string> free{"deviation",
                                   "adaptor_deviation",
                                   "gap",
                                   "kink",
                                   "weights",
                                   "spread",
                                   "poles",
                                   "degree",
                                   "patch",
                                   "reason",
                                   "problem",
                                   "near_misses",
                                   "surface",
                                   "least_radius",
                                   "curvature_jump",
                                   "notes",
                                   "distance",
                                   "fade",
                                   "widest_crack_place",
                                   "message"};
  if (old.is_object()) {
    for (const auto& [key, value] : old.items()) {
      BOOST_TEST_REQUIRE(now.contains(key), path << '/' << key << " is gone");
      CheckKept(value, now[key], Text(path, '/', key), is_fact && free.count(key) == 0);
    }
  } else if (old.is_array()) {
    BOOST_TEST_REQUIRE((now.is_array() && (now.size() == old.size() || !is_fact)), path);
    for (int k = 0; k < std::min(Size(old), Size(now)); ++k)
      CheckKept(old[k], now[k], path, is_fact);
  } else if (old.is_number_float()) {
    BOOST_TEST(
        (now.is_number() && (!is_fact || std::abs(now.get<double>() - old.get<double>()) < 1e-3)),
        path << " was " << old << ", and is " << now);
  } else {
    BOOST_TEST((is_fact ? now == old : now.type() == old.type()),
               path << " was " << old << ", and is " << now);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(releases)

BOOST_DATA_TEST_CASE(TheProgramRuns, kReleases, number) {
  const Ending ending = Release(number).Shell("occ_spatch_release_" + Replaced(number, ".", "_"));
  BOOST_TEST(ending.code == 0, ending.err);
}

BOOST_DATA_TEST_CASE(TheCommandsEndAndReportAsTheyDid, kReleases, number) {
  const Release release(number);
  for (const nlohmann::json& command : nlohmann::json::parse(release.Read("commands.json"))) {
    const std::string arguments = command.at("arguments");
    const Ending ending = release.Shell("occ-spatch " + arguments);
    BOOST_TEST_INFO_SCOPE(arguments);
    BOOST_TEST(ending.code == command.at("exit").get<int>(), ending.err);
    BOOST_TEST(!Has(ending.err, "crashed"));
    if (command.contains("report"))
      CheckKept(command["report"], nlohmann::json::parse(ending.out), "", true);
  }
}

/// Release 1.0 made saddle_frame.sp from the frame, and the three models from triangle.sp.
BOOST_AUTO_TEST_CASE(TheFilesMeanWhatTheyDid) {
  const Release release("1.0");
  const SPatch then = ReadSPatch(release.Path("saddle_frame.sp"));
  const SPatch now = ReadSPatch(release.Path("saddle_frame.gbp"));
  double moved = 0;
  for (const SPatch::Label& label : SPatch::Labels(then.Sides(), then.Depth()))
    moved = std::max(moved, now.Point(label).Distance(then.Point(label)));
  BOOST_TEST(moved < 1e-9);

  const SPatch triangle = ReadSPatch(release.Path("triangle.sp"));
  for (const char* name : {"triangle.step", "triangle.igs", "triangle.brep"}) {
    const TopoDS_Shape shape = ShapeOf(ReadCadFile(release.Path(name)).document);
    BOOST_TEST(Compare(shape, triangle).deviation < 1e-12, name);
  }
}

BOOST_AUTO_TEST_CASE(TheAssemblyFileMeansWhatItDid) {
  const Release release("1.2");
  BOOST_TEST(release.Shell("occ-spatch fill pair.brep --assembly pair.json -o a.step").code == 0);
  for (const char* kept :
       {"'Pair'", "'Shelf'", "'Left tray'", "'Right tray'", "'Front'", "'red'", "'blue'"})
    BOOST_TEST(Has(release.Read("a.step"), kept), kept);
  BOOST_TEST(Volume(ReadShape(release.Path("a.step"))) == 12000,
             boost::test_tools::tolerance(1e-9));
}

#ifdef OCC_SPATCH_HAS_DRAW
BOOST_AUTO_TEST_CASE(TheDrawScriptOfTheFirstReleaseRuns) {
  const Release release("1.0");
  BOOST_TEST(
      Has(release.Shell("occt-draw -b -f script.tcl").out, "faces: This shape seems to be valid"));
  BOOST_TEST(Count(ReadShape(release.Path("closed.step")), TopAbs_SOLID) == 1);
  BOOST_TEST(Count(ReadShape(release.Path("patch.igs")), TopAbs_FACE) == 5);
}

BOOST_AUTO_TEST_CASE(TheDrawScriptOfTheSecondReleaseRuns) {
  const Release release("1.1");
  BOOST_TEST(Has(release.Shell("occt-draw -b -f script.tcl").out,
                 "2 faces: This shape seems to be valid"));
  BOOST_TEST(Count(ReadShape(release.Path("closed.step")), TopAbs_SOLID) == 2);
  BOOST_TEST(Volume(ReadShape(release.Path("closed.igs"))) == 24000,
             boost::test_tools::tolerance(1e-9));
}

BOOST_AUTO_TEST_CASE(TheDrawScriptOfTheThirdReleaseRuns) {
  const Release release("1.2");
  BOOST_TEST(Has(release.Shell("occt-draw -b -f script.tcl").out,
                 "6 faces: This shape seems to be valid"));
  BOOST_TEST(Count(ReadShape(release.Path("closed.step")), TopAbs_FACE) == 7);
  BOOST_TEST(Count(ReadShape(release.Path("sewn.brep")), TopAbs_SOLID) == 1);
}
#endif

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
