// Failures as a program sees them: the code of an Error, and the JSON of the command.

#include <nlohmann/json.hpp>

#include "tests/support/parts.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(failures)

BOOST_AUTO_TEST_CASE(EachKindHasItsCode) {
  const Workspace space;
  space.Write("a.sp", SpText({NoisyPatch(5, 3)}));
  space.Write("bad.sp", "3 1\n");
  space.Write("bad.step", "\xFF");
  WriteStep(LidlessBox(), space.Path("box.step"));
  struct Case {
    const char* arguments;
    int exit;
    const char* code;
  };
  for (const Case& each :
       std::vector<Case>{{"info bad.sp", 1, "bad_input"},
                         {"info bad.step", 1, "bad_input"},
                         {"info \xFF.sp", 1, "file_access"},
                         {"info none.step", 1, "file_access"},
                         {"convert a.sp -o none/a.step", 1, "file_access"},
                         {"convert a.sp -o a.sp", 1, "bad_argument"},
                         {"info a.sp --max-degree 2", 2, "bad_argument"},
                         {"info a.sp --exact --max-degree 3", 1, "no_sound_form"},
                         {"info a.sp --form collapsed", 1, "no_sound_form"},
                         {"fill box.step -o b.step --continuity g1", 1, "hole_not_filled"}}) {
    BOOST_TEST_INFO_SCOPE(each.arguments);
    const Ending ending = space.Shell(std::string("occ-spatch ") + each.arguments + " --json");
    const nlohmann::json report = nlohmann::json::parse(ending.out);
    BOOST_TEST(ending.code == each.exit);
    BOOST_TEST(report.at("error").at("code") == each.code);
    BOOST_TEST(Has(ending.err, report.at("error").at("message")));
    BOOST_TEST(report.contains("holes") == (each.code == std::string("hole_not_filled")));
  }
}

BOOST_AUTO_TEST_CASE(ACrashIsNotBlamedOnTheFile) {
  const Workspace space;
  WriteStep(LidlessBox(), space.Path("box.step"));
  // The pipe holds the command after it has staged b.step.
  const Ending ending = space.Shell(
      "mkfifo pipe.igs; occ-spatch fill box.step --continuity g0 -o b.step -o pipe.igs --json & "
      "until ls .occ-spatch-* >&2 || ! kill -0 $!; do sleep 0.05; done; kill -SEGV $!; wait $!");
  BOOST_TEST(ending.code == 1);
  BOOST_TEST(nlohmann::json::parse(ending.out).at("error").at("code") == "internal");
  BOOST_TEST((Has(ending.err, "internal error") && !Has(ending.err, "damaged")));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
