// Runs the examples of the README and of docs/, and follows their links.

#include <algorithm>
#include <cmath>
#include <map>
#include <regex>
#include <set>
#include <sstream>

#include "occ_spatch/base/text.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

std::vector<std::filesystem::path> ManualPages() {
  std::vector<std::filesystem::path> pages{Source("README.md")};
  for (const auto& entry : std::filesystem::directory_iterator(Source("docs"))) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  return pages;
}

std::vector<std::string> LinesIn(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream in(text);
  for (std::string line; std::getline(in, line);) lines.push_back(line);
  return lines;
}

/// The first group of each match.
std::vector<std::string> MatchesIn(const std::string& text, const std::regex& pattern) {
  return {std::sregex_token_iterator(text.begin(), text.end(), pattern, 1), {}};
}

/// The fenced blocks of all pages, by their language.
std::map<std::string, std::vector<std::string>> Blocks() {
  std::map<std::string, std::vector<std::string>> blocks;
  for (const std::filesystem::path& page : ManualPages()) {
    std::string* block = nullptr;
    for (const std::string& line : LinesIn(Contents(page))) {
      if (line.find("```") == 0) {
        block = block != nullptr ? nullptr : &blocks[line.substr(3)].emplace_back();
      } else if (block != nullptr) {
        *block += line + '\n';
      }
    }
  }
  return blocks;
}

/// What the examples expect of a clone. It is built already, so the scripts for that do nothing.
struct Desk : Workspace {
  Desk() {
    std::filesystem::copy(Source("samples"), Path("samples"),
                          std::filesystem::copy_options::recursive);
    Write("blend.sp", Contents(Source("samples/five_sided.sp")));
    Shell(
        "mkdir -p cmake build/bin && ln -s \"$(command -v occ-spatch)\" build/bin && "
        "ln -s /bin/true cmake/setup && ln -s /bin/true cmake/build");
  }
};

/// Lines that build, install or open a window. tests/package and tests/hosts/run do their work.
bool IsRunElsewhere(const std::string& line) {
  return std::regex_search(line, std::regex("^(tests/|cmake |cpack |pip install )| freecad$"));
}

/// Whether a program's output is what the manual shows. Words and counts must be the same, and
/// other numbers within 1%. A measured error may differ by a factor of 10, or be rounding in both.
bool ReadsAs(const std::string& output, const std::string& shown) {
  const std::regex number(R"(((?:gap |kink |deviation )?-?\d+(?:\.\d+)?(?:e[-+]\d+)?))");
  const std::regex digits(R"(-?\d[-+.e\d]*)");
  if (std::regex_replace(output, digits, "#") != std::regex_replace(shown, digits, "#"))
    return false;
  const auto agree = [](const std::string& a, const std::string& b) {
    const std::size_t start = a.find(' ') + 1;
    const auto [low, high] = std::minmax({std::stod(a.substr(start)), std::stod(b.substr(start))});
    if (start > 0) return high <= std::max(10 * low, 1e-9);
    return a == b || (Has(a + b, ".") && high - low <= 0.01 * std::abs(high));
  };
  const std::vector<std::string> ours = MatchesIn(output, number);
  const std::vector<std::string> theirs = MatchesIn(shown, number);
  return std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end(), agree);
}

/// As GitHub makes them of the headings.
std::set<std::string> AnchorsOf(const std::filesystem::path& page) {
  std::set<std::string> anchors;
  for (const std::string& heading : MatchesIn('\n' + Contents(page), std::regex("\n#+ (.*)"))) {
    anchors.insert(
        Replaced(Lower(std::regex_replace(heading, std::regex(R"([^-\w ])"), "")), " ", "-"));
  }
  return anchors;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(manual)

BOOST_AUTO_TEST_CASE(EveryBlockIsOfAKindThatIsRun) {
  // tests/package builds the CMake, and tests/hosts/run runs the Python. Text is no code.
  const std::set<std::string> known{"sh",  "console", "cpp",   "tcl",    "sp",
                                    "gbp", "obj",     "cmake", "python", "text"};
  for (const auto& kind : Blocks())
    BOOST_TEST(known.count(kind.first) == 1, "nothing runs ```" << kind.first);
}

BOOST_AUTO_TEST_CASE(TheCommandsRun) {
  const std::vector<std::string> blocks = Blocks().at("sh");
  for (const std::string& block : blocks) {
    std::string script = "set -e; export HOME=\"$PWD\"\n";
    for (const std::string& line : LinesIn(block))
      script += IsRunElsewhere(line) ? "" : line + '\n';
    const Ending ending = Desk().Shell(script);
    BOOST_TEST(ending.code == 0, block << ending.err);
  }
}

BOOST_AUTO_TEST_CASE(OutputIsComparedUpToItsLastDigits) {
  const std::string shown = "1 face of degree 6x6, gap 1e-05 mm, kink 0°, radius 7 mm";
  BOOST_TEST(ReadsAs("1 face of degree 6x6, gap 3.1e-06 mm, kink 2e-13°, radius 6.99 mm", shown));
  for (const auto& [from, to] :
       {std::pair("face", "edge"), {"x6", "x7"}, {"1e-05", "0.001"}, {"7", "6.5"}})
    BOOST_TEST(!ReadsAs(Replaced(shown, from, to), shown), to);
}

BOOST_AUTO_TEST_CASE(TheTutorialShowsWhatTheProgramDoes) {
  const Desk desk;
  const std::vector<std::string> blocks = Blocks().at("console");
  for (const std::string& block : blocks) {
    std::string transcript;
    for (const std::string& line : LinesIn(block)) {
      if (line.find("$ ") != 0) continue;
      const Ending ending = desk.Shell(line.substr(2));
      BOOST_TEST(ending.code == (ending.err.empty() ? 0 : 1), line);
      transcript += line + '\n' + ending.out + ending.err;
    }
    BOOST_TEST(ReadsAs(transcript, block), "the manual has\n"
                                               << block << "and not\n"
                                               << transcript);
  }
  const std::regex caption(">([^<]*)</text>");
  for (const std::string picture : {"holes.svg", "filled.svg"}) {
    BOOST_TEST(MatchesIn(desk.Read(picture), caption) ==
                   MatchesIn(Contents(Source("docs/" + picture)), caption),
               boost::test_tools::per_element());
  }
  BOOST_TEST(!std::filesystem::exists(desk.Path("smoother.step")));

  // The blend is an eighth of the ball that touches the three fillets.
  const TopoDS_Shape filled = ReadShape(desk.Path("filled.step"));
  BOOST_TEST((IsValid(filled) && Count(filled, TopAbs_SOLID) == 1 && FreeEdges(filled) == 0));
  const Projector onto(filled);
  for (const gp_Dir& way : {gp_Dir(1, -1, 1), gp_Dir(5, -1, 1), gp_Dir(1, -3, 4)})
    BOOST_TEST(onto(gp_XYZ(63, 7, 9) + 7 * way.XYZ()).distance < 2e-3);
}

BOOST_AUTO_TEST_CASE(TheProgramsRun) {
  const Desk desk;
  const Ending ending = desk.Shell("occ_spatch_examples");
  BOOST_TEST(ending.code == 0, ending.err);
  BOOST_TEST(
      Compare(ReadShape(desk.Path("blend.step")), ReadSPatch(desk.Path("blend.sp"))).deviation <
      1e-10);
  BOOST_TEST(Count(ReadShape(desk.Path("closed.step")), TopAbs_SOLID) == 1);
  BOOST_TEST(Projector(ReadShape(desk.Path("dome.step")))({0, 0, 3}).distance < 1e-3);
  BOOST_TEST(std::abs(Volume(ReadShape(desk.Path("assembly.step"))) - 2 * 40 * 30 * 10) < 1e-3);
  for (const char* kept : {"('A-100','Pair'", "('C-200','Cover'", "'right'", "COLOUR('blue')"})
    BOOST_TEST(Has(desk.Read("assembly.step"), kept));
}

BOOST_AUTO_TEST_CASE(TheInputFilesConvert) {
  const Workspace space;
  const auto blocks = Blocks();
  for (const std::string format : {"sp", "gbp", "obj"}) {
    for (const std::string& text : blocks.at(format))
      BOOST_TEST(
          IsValid(Converter(ReadSPatches(space.Write("a." + format, text)).patches).Shape()));
  }
}

#ifdef OCC_SPATCH_HAS_DRAW
BOOST_AUTO_TEST_CASE(TheDrawScriptsRun) {
  const Desk desk;
  const std::vector<std::string> scripts = Blocks().at("tcl");
  std::string output;
  for (const std::string& script : scripts) {
    // Draw stops at an error, but its exit code does not tell.
    desk.Write("a.tcl", script + "puts {the end}\n");
    const Ending ending = desk.Shell("occt-draw -b -f a.tcl");
    BOOST_TEST(Has(ending.out, "the end"));
    output += ending.out;
  }
  BOOST_TEST(Has(output, "This shape seems to be valid"));
  BOOST_TEST(Count(ReadShape(desk.Path("stand.step")), TopAbs_SOLID) == 1);
}
#endif

BOOST_AUTO_TEST_CASE(EveryLinkLeadsSomewhere) {
  for (const std::filesystem::path& page : ManualPages()) {
    for (const std::string& link : MatchesIn(Contents(page), std::regex(R"(\]\(([^):]*)\))"))) {
      BOOST_TEST_INFO_SCOPE(page << ": " << link);
      const std::size_t mark = link.find('#');
      const std::filesystem::path target =
          mark == 0 ? page : page.parent_path() / link.substr(0, mark);
      BOOST_TEST_REQUIRE(std::filesystem::exists(target));
      if (mark != std::string::npos)
        BOOST_TEST(AnchorsOf(target).count(link.substr(mark + 1)) == 1);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
