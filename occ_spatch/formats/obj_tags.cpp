#include "occ_spatch/formats/obj_tags.hpp"

#include <array>
#include <cstdint>
#include <string_view>

namespace occ_spatch {
namespace {

struct TagValues {
  std::vector<int> integers;
  std::vector<double> reals;
  std::string_view word;
};

TagValues ReadTagValues(Scanner& scanner) {
  std::string_view sizes = scanner.Count() > 2 ? scanner.Cell(2) : "";
  if (sizes.find('/') == std::string_view::npos)
    scanner.Fail("the tag lacks its counts of integers, reals and words, such as 2/1/0");
  std::array<int, 3> counts{};
  std::int64_t total = 0;
  for (int k = 0; k < 3 && !sizes.empty(); ++k) {
    const std::size_t slash = k < 2 ? sizes.find('/') : std::string_view::npos;
    counts[k] = scanner.Integer(sizes.substr(0, slash));
    if (counts[k] < 0) scanner.Fail(Quoted(scanner.Cell(2)), " has a negative count");
    total += counts[k];
    sizes.remove_prefix(slash == std::string_view::npos ? sizes.size() : slash + 1);
  }
  if (total != scanner.Count() - 3) {
    scanner.Fail("the tag has ", Counted(scanner.Count() - 3, "value"), ", where ",
                 Quoted(scanner.Cell(2)), " calls for ", total);
  }
  TagValues values;
  int cell = 3;
  for (int k = 0; k < counts[0]; ++k) values.integers.push_back(scanner.Integer(cell++));
  for (int k = 0; k < counts[1]; ++k) values.reals.push_back(scanner.Real(cell++));
  if (counts[2] > 0) values.word = scanner.Cell(cell);
  return values;
}

/// One for each of the edges or vertices that the integers name, `ends` at a time.
std::vector<double> SharpnessOfEach(const Scanner& scanner, const TagValues& values, int ends) {
  const int count = Size(values.integers) / ends;
  if (count == 0 || count * ends != Size(values.integers) ||
      (Size(values.reals) != 1 && Size(values.reals) != count)) {
    scanner.Fail("the tag needs ", ends == 2 ? "pairs of vertices" : "vertices",
                 ", and one sharpness for all or for each");
  }
  std::vector<double> sharpness = values.reals;
  sharpness.resize(count, values.reals[0]);
  return sharpness;
}

/// Whether the tag's word is the second of the two.
bool ReadTagChoice(Scanner& scanner, std::string_view usual, std::string_view other) {
  const std::string_view word = ReadTagValues(scanner).word;
  if (word != usual && word != other) scanner.Fail("the tag takes the word ", usual, " or ", other);
  return word == other;
}

void ReadBorderTag(Scanner& scanner, ObjContents& contents) {
  const std::vector<int> rule = ReadTagValues(scanner).integers;
  if (Size(rule) != 1 || rule[0] < 0 || rule[0] > 2) scanner.Fail("the tag takes 0, 1 or 2");
  contents.keep_corners = rule[0] == 1;
  if (rule[0] == 0) {
    contents.border_notes.emplace(
        "'interpolateboundary' 0 is not honoured: the surface reaches the border", scanner.Line());
  }
}

}  // namespace

bool ReadObjTag(Scanner& scanner, ObjContents& contents) {
  SubdivisionCage& cage = contents.cage;
  const std::string_view name = scanner.Count() > 1 ? scanner.Cell(1) : "";
  if (name == "crease") {
    const TagValues values = ReadTagValues(scanner);
    const std::vector<double> sharpness = SharpnessOfEach(scanner, values, 2);
    for (int k = 0; k < Size(sharpness); ++k)
      cage.creases.push_back({values.integers[2 * k], values.integers[2 * k + 1], sharpness[k]});
    contents.crease_lines.resize(cage.creases.size(), scanner.Line());
  } else if (name == "corner") {
    const TagValues values = ReadTagValues(scanner);
    const std::vector<double> sharpness = SharpnessOfEach(scanner, values, 1);
    for (int k = 0; k < Size(sharpness); ++k)
      cage.corners.push_back({values.integers[k], sharpness[k]});
    contents.corner_lines.resize(cage.corners.size(), scanner.Line());
  } else if (name == "hole") {
    for (const int face : ReadTagValues(scanner).integers) cage.holes.push_back(face);
    contents.hole_lines.resize(cage.holes.size(), scanner.Line());
  } else if (name == "interpolateboundary") {
    ReadBorderTag(scanner, contents);
  } else if (name == "creasemethod") {
    cage.chaikin = ReadTagChoice(scanner, "normal", "chaikin");
  } else if (name == "smoothtriangles") {
    cage.smooth_triangles = ReadTagChoice(scanner, "catmark", "smooth");
  } else {
    return false;
  }
  return true;
}

}  // namespace occ_spatch
