// Runs the examples of the README and of docs/.

#include <sstream>

#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

/// The fenced blocks of one language, from all pages.
std::vector<std::string> Blocks(const std::string& language) {
  std::vector<std::filesystem::path> pages{Source("README.md")};
  for (const auto& entry : std::filesystem::directory_iterator(Source("docs"))) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  std::vector<std::string> blocks;
  const std::string fence = "```" + language + "\n";
  for (const std::filesystem::path& page : pages) {
    const std::string text = Contents(page);
    for (std::size_t at = 0; (at = text.find(fence, at)) != std::string::npos;) {
      at += fence.size();
      blocks.push_back(text.substr(at, text.find("```", at) - at));
    }
  }
  return blocks;
}

/// The files that the examples expect.
struct Desk : Workspace {
  Desk() {
    std::filesystem::create_directory_symlink(Source("samples"), Path("samples"));
    Write("blend.sp", Contents(Source("samples/five_sided.sp")));
  }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(manual)

BOOST_AUTO_TEST_CASE(TheCommandsRun) {
  int count = 0;
  for (const std::string& block : Blocks("sh")) {
    const Desk desk;
    std::istringstream lines(Replaced(block, "build/bin/occ-spatch", "occ-spatch"));
    for (std::string line; std::getline(lines, line);) {
      if (line.find("occ-spatch ") != 0) continue;
      const Ending ending = desk.Shell(line);
      BOOST_TEST(ending.code == 0, line << ": " << ending.err);
      ++count;
    }
  }
  BOOST_TEST(count >= 10);
}

BOOST_AUTO_TEST_CASE(TheProgramsRun) {
  const Desk desk;
  const Ending ending = desk.Shell("occ_spatch_examples");
  BOOST_TEST(ending.code == 0, ending.err);
  BOOST_TEST(
      Compare(ReadShape(desk.Path("blend.step")), ReadSPatch(desk.Path("blend.sp"))).deviation <
      1e-10);
  BOOST_TEST(std::abs(Volume(ReadShape(desk.Path("assembly.step"))) - 2 * 40 * 30 * 10) < 1e-3);
  for (const char* kept : {"('A-100','Pair'", "('C-200','Cover'", "'right'", "COLOUR('blue')"})
    BOOST_TEST(Has(desk.Read("assembly.step"), kept));
}

BOOST_AUTO_TEST_CASE(TheInputFilesConvert) {
  const Desk desk;
  for (const std::string format : {"sp", "gbp", "obj"}) {
    BOOST_TEST(IsValid(
        Converter(ReadSPatches(desk.Write("a." + format, Blocks(format).at(0))).patches).Shape()));
  }
}

#ifdef OCC_SPATCH_HAS_DRAW
BOOST_AUTO_TEST_CASE(TheDrawScriptRuns) {
  const Desk desk;
  desk.Write("a.tcl", Blocks("tcl").at(0));
  BOOST_TEST(Has(desk.Shell("occt-draw -b -f a.tcl").out, "This shape seems to be valid"));
  BOOST_TEST(Count(ReadShape(desk.Path("stand.step")), TopAbs_SOLID) == 1);
}
#endif

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
