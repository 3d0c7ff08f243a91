// Each bad input ends the command with exit 1 and one line, and leaves earlier output alone.

#include "occ_spatch/exchange/render.hpp"
#include "tests/support/parts.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

#ifdef __SANITIZE_ADDRESS__
constexpr const char* kMemoryCap = "";  // ASan reserves terabytes of addresses.
#else
constexpr const char* kMemoryCap = "ulimit -v 2000000; ";
#endif

void CheckRefused(const Workspace& space, const std::string& line, const std::string& message) {
  BOOST_TEST_INFO_SCOPE(line);
  space.Write("out.step", "earlier");
  const std::vector<std::string> files = space.Files();
  const Ending ending = space.Shell(kMemoryCap + line);
  BOOST_TEST(ending.code == 1);
  BOOST_TEST(Has(ending.err, message));
  // The command turns a crash into such an ending too, but that is no refusal.
  for (const char* accident : {"crashed", "memory", "OpenCASCADE failed"})
    BOOST_TEST(!Has(ending.err, accident), ending.err);
  BOOST_TEST(ending.err.find('\n') == ending.err.size() - 1);
  BOOST_TEST(ending.out.empty());
  BOOST_TEST(space.Read("out.step") == "earlier");
  BOOST_TEST(space.Files() == files);
}

/// `rows` pairs the text of a file with what the message holds after the file's name.
void CheckFiles(const std::string& name,
                const std::vector<std::pair<std::string, std::string>>& rows) {
  const Workspace space;
  for (const auto& [text, message] : rows) {
    space.Write(name, text);
    CheckRefused(space, "occ-spatch convert " + name + " -o out.step", name + message);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(bad_input)

BOOST_AUTO_TEST_CASE(InSpFiles) {
  const std::string top = "3 1\n1 0 0 0 0 0\n0 1 0 9 0 0\n";
  CheckFiles(
      "a.sp",
      {
          {"", ":1: the file holds no data"},
          {top, ":3: the patch of line 1 ends after 2 of its 3 rows; the label 0 0 1 is missing"},
          {top + top, ":4: the patch of line 1 ends after 2 of its 3 rows"},
          {top + "0 1 0 0 9 0\n", ":4: the label 0 1 0 is repeated from line 3"},
          {top + "0 0 1 0 9 0\n0 0 1 0 9 0\n", ":5: surplus row"},
          {top + "0 1 1 0 9 0\n", ":4: the label 0 1 1 adds up to 2, not to the depth 1"},
          {top + "-1 0 2 0 9 0\n", ":4: the index -1 is out of range"},
          {top + "0 0.5 0.5 0 9 0\n", ":4: '0.5' is not a whole number"},
          {top + "0 0 1 0 9\n", ":4: the row is too short"},
          {top + "0 0 1 0 9 0 1\n",
           ":4: the row is too long: it has 7 values, and the rows above have 6"},
          {top + "0,0,1,0,,9\n", ":4: a cell is empty"},
          {top + "0 0 1 0 nan 0\n", ":4: 'nan' is not a finite number"},
          {top + "0 0 1 0 -Infinity 0\n", ":4: '-Infinity' is not a finite number"},
          {top + "0 0 1 0 1e999 0\n", ":4: '1e999' is not a finite number"},
          {top + "0 0 1 0 9mm 0\n", ":4: '9mm' is not a number"},
          {top + "0 0 1 0 1e10 0\n", ":4: the coordinate 1e+10 is beyond"},
          {top + "0 0 1 0 1,234 0\n",
           ":4: '1,234' is ambiguous: its comma may mark decimals or thousands"},
          {top + "0;0;1;0,5;1.234;0\n",
           ":4: '1.234' is ambiguous: '0,5' on line 4 has the other decimal mark"},
          {"3 1\n1 0 0 0 0 0 -1\n", ":2: the weight -1 is not positive"},
          {"3 1\n1 0 0 0 0 0 0\n", ":2: the weight 0 is not positive"},
          {"#\n3 1\n1 0 0 1 1 1\n0 1 0 1 1 1\n0 0 1 1 1 1\n", ":2: the patch collapses to a point"},
          {top + "0 0 1 4 0 0\n", ":1: the patch collapses to a curve"},
          {"33 1\n", ":1: a patch has 3 to 32 sides, not 33"},
          {"3 41\n", ":1: a patch has a depth of 1 to 40, not 41"},
          {"32 40\n", ":1: 32 sides at depth 40 need"},
          {"ISO-10303-21;\nHEADER;\n", ":1: this is a STEP file"},
          {std::string("\x89PNG\r\n\x1a\n\0\0\0", 11), ":3: this is a binary file"},
          {ObjText(Prism(3)), ":2: expected the header 'sides depth'"},
          {std::string(2'000'000, '1'), ":1: the line is longer than"},
      });
}

BOOST_AUTO_TEST_CASE(InGbpFiles) {
  const std::string top = "3 1\n0 0 0\n0 0 0\n9 0 0\n";
  CheckFiles("a.gbp",
             {
                 {top, ":4: a row is missing: the frame of line 1 ends after 3 of its 4 points"},
                 {top + "0 9 0\n0 9 0\n", ":6: surplus row"},
                 {top + "0 9\n", ":5: the row is too short"},
                 {top + "0 NaN 0\n", ":5: 'NaN' is not a finite number"},
                 {top + "3 0 0\n", ":1: the patch collapses to a curve"},
                 {"2 3\n", ":1: a patch has 3 to 32 sides"},
                 {SpText({NoisyPatch(3, 1)}), ":2: the row is too long"},
             });
}

BOOST_AUTO_TEST_CASE(InObjFiles) {
  const std::string top = "v 0 0 0\nv 9 0 0\nv 0 9 0\n";
  CheckFiles("a.obj",
             {
                 {top, ":3: the file has no faces"},
                 {top + "f 1 2 4\n", ":4: face 1 uses vertex 4, which is out of range"},
                 {top + "f 0 1 2\n", ":4: the index 0 is out of range"},
                 {top + "f -1 -2 -4\n", ":4: the index -4 is out of range"},
                 {top + "f 1 2 99999999999\n", ":4: '99999999999' is out of range"},
                 {top + "f 1 2\n", ":4: the row is too short"},
                 {top + "f 1 2 2\n", ":4: face 1 uses vertex 2 twice"},
                 {top + "f 1/a 2 3\n", ":4: '1/a' is not of the form"},
                 {top + "v 1 2\n", ":4: the row is too short"},
                 {top + "v 1 inf 2\n", ":4: 'inf' is not a finite number"},
                 {top + "v 1 1 2 0\n", ":4: the vertex has the weight 0"},
                 {top + "v,1,5,2,5,3,5\n", ":4: the vertex is ambiguous"},
                 {top + "f 1 2 3\nf 3 2 1\nf 1 2 3\n",
                  ":6: the edge between vertices 1 and 2 is non-manifold"},
                 {"v 0 0 0\nv 9 0 0\nv 5 0 0\nf 1 2 3\n", ":4: around f1"},
                 {top + "surf 0 1 0 1 1 2 3\n", ":4: free-form curves and surfaces are not read"},
                 {top + "ctehc cparm 1\n", ":4: 'ctehc' is no OBJ statement"},
                 {top + "t 1 2 3\n", ":4: 't' is no OBJ statement"},
                 {top + "f 1 2 3\\\nf 3 2 1\n", ":4: '3\\' is not a number"},
                 {top + "f 1 2 3\nf 3 2 1\n", ":4: the piece with face 1 is closed but holds no"},
                 {ObjText(DoubleCone(65)), ":68: the interior vertex 66 has valence 65"},
                 {"V 0 0 0\n" + top, ":1: 'V' is no OBJ statement"},
                 {"solid a\nfacet normal 0 0 1\n",
                  ":2: 'facet' is no OBJ statement; is this a file of another kind?"},
             });
}

BOOST_AUTO_TEST_CASE(InCadFiles) {
  const Workspace space;
  for (const auto& [format, name] : {std::pair(ShapeFormat::Step, "a.step"),
                                     {ShapeFormat::Iges, "a.igs"},
                                     {ShapeFormat::Brep, "a.brep"}}) {
    const std::string whole = RenderShape(CornerlessBox(), format, {});
    const std::size_t half = whole.find('\n', whole.size() / 2) + 1;
    const std::string holed =
        whole.substr(0, half) + whole.substr(whole.find('\n', half + 800) + 1);
    for (const std::string& text :
         {whole.substr(0, half), holed, std::string(), std::string("hello\n")}) {
      space.Write(name, text);
      CheckRefused(space, std::string("occ-spatch fill ") + name + " -o out.step",
                   name + std::string(": the file is damaged"));
    }
  }
}

BOOST_AUTO_TEST_CASE(InPathsAndDisks) {
  const Workspace space;
  const std::string text = SpText({NoisyPatch(5, 3)});
  space.Write("a.sp", text);
  space.Shell(
      "mkdir folder.sp; ln -s a.sp link.sp; ln -s /dev/full full.igs; truncate -s 2G huge.sp; cp "
      "a.sp a.txt");
  const std::string convert = "occ-spatch convert a.sp -o out.step ";
  CheckRefused(space, "occ-spatch convert none.sp -o out.step",
               "none.sp: cannot be read: No such file");
  CheckRefused(space, "occ-spatch convert folder.sp -o out.step", "folder.sp: this is a folder");
  CheckRefused(space, "occ-spatch convert huge.sp -o out.step", "the limit is 1073741824");
  CheckRefused(space, "occ-spatch convert a.txt -o out.step",
               "a.txt: patches are read from .sp, .gbp and .obj");
  CheckRefused(space, convert + "-o none/b.igs", "the folder none does not exist");
  CheckRefused(space, convert + "-o link.sp", "link.sp: this output is also an input");
  CheckRefused(space, convert + "-o full.igs",
               "full.igs: cannot be written: No space left on device");
  CheckRefused(space, "ulimit -f 4; " + convert, "out.step: cannot be written: File too large");
  CheckRefused(space, convert + "--exact --max-degree 3", "a: no exact form is sound");
  BOOST_TEST(space.Read("a.sp") == text);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
