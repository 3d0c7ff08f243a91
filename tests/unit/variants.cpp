// Files as people save them must give the same patches as clean ones.

#include <clocale>
#include <functional>
#include <locale>
#include <regex>

#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

struct Sample {
  PatchFormat format;
  std::string name;
  std::string text;
};

// Each has the numbers 1.5, 0.001 and -2.25, for the variants to respell.
std::vector<Sample> Samples() {
  return {
      {PatchFormat::Sp, "a.sp", "3 1\n1 0 0 1.5 0.001 -2.25\n0 1 0 20 1.5 0\n0 0 1 3 30 4.125\n"},
      {PatchFormat::Gbp, "a.gbp",
       "3 2\n10 10 8\n1.5 0.001 -2.25\n15 -1 3\n30 0 0\n16 16 4.125\n0 30 1.5\n-1 15 3\n"},
      {PatchFormat::Obj, "a.obj",
       "v 1.5 0.001 -2.25\nv 20 1.5 0\nv 3 30 4.125\nv 5 5 25\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 "
       "4\n"}};
}

std::string Nets(const std::string& text, PatchFormat format) {
  return SpText(ParsePatches(text, format).patches);
}

std::string Utf16(const std::string& ascii, bool big, bool marked) {
  std::string bytes = !marked ? "" : big ? "\xFE\xFF" : "\xFF\xFE";
  for (const char c : ascii) bytes += big ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

using Change = std::function<std::string(const std::string&)>;

Change Swap(const std::vector<std::pair<std::string, std::string>>& swaps,
            const std::string& before = "") {
  return [=](std::string text) {
    for (const auto& [from, to] : swaps) text = Replaced(text, from, to);
    return before + text;
  };
}

std::vector<std::pair<std::string, Change>> Variants() {
  return {
      {"CRLF", Swap({{"\n", "\r\n"}})},
      {"CR", Swap({{"\n", "\r"}})},
      {"no final line end", [](const std::string& t) { return t.substr(0, t.size() - 1); }},
      {"DOS end of file", [](const std::string& t) { return t + '\x1A'; }},
      {"byte-order mark", Swap({}, "\xEF\xBB\xBF")},
      {"UTF-16 LE",
       [](const std::string& t) { return Utf16(Replaced(t, "\n", "\r\n"), false, true); }},
      {"UTF-16 BE", [](const std::string& t) { return Utf16(t, true, true); }},
      {"UTF-16 without a mark", [](const std::string& t) { return Utf16(t, false, false); }},
      {"Latin-1 comments", Swap({{"\n",
                                  " # gr\xF6\xDF"
                                  "er\n"}},
                                "# \xA9 caf\xE9\n")},
      {"tabs", Swap({{" ", "\t"}})},
      {"runs of blanks", Swap({{" ", " \t "}, {"\n", "  \n   "}})},
      {"no-break spaces", Swap({{" ", "\xC2\xA0"}})},
      {"Latin-1 no-break spaces", Swap({{" ", "\xA0"}})},
      {"blank lines", Swap({{"\n", "\n\n \t\n"}}, "\n\n")},
      {"comments", Swap({{"\n", "#1, 2; 3\n# 4 5\n"}})},
      {"a title", Swap({}, "Blend of the front corner, rev. 3\n")},
      {"a title that starts with a number", Swap({}, "3 sides\n\n")},
      {"commas", Swap({{" ", ","}})},
      {"commas and spaces", Swap({{" ", ", "}})},
      {"commas with padding",
       Swap({{" ", ","}, {"\n", ",,,\r\n,,,,,\r\n"}}, "\"Title, quoted\",,,\r\n")},
      {"a table in the second column", Swap({{" ", ","}, {"\n", "\n,"}}, ",")},
      {"whole lines in one column", Swap({{"\n", ",,\n"}})},
      {"semicolons", Swap({{" ", ";"}})},
      {"semicolons with decimal commas",
       Swap({{" ", ";"}, {".", ","}, {"\n", ";;\r\n"}}, "sep=;\r\n")},
      {"tabs with decimal commas", Swap({{" ", "\t"}, {".", ","}})},
      {"quoted cells with decimal commas",
       [](const std::string& t) {
         return std::regex_replace(Replaced(Replaced(t, ".", ","), " ", "|"),
                                   std::regex("([^|\n]+)\\|?"), "\"$1\",");
       }},
      {"a plus sign", Swap({{"1.5", "+1.5"}})},
      {"an exponent", Swap({{"0.001", "1E-3"}})},
      {"a long exponent", Swap({{"0.001", "1.0e-003"}})},
      {"Fortran's exponent", Swap({{"1.5", "0.15D+01"}, {"0.001", "1.0d-03"}})},
      {"no leading zero", Swap({{"0.001", ".001"}})},
      {"a typeset minus", Swap({{"-", "\xE2\x88\x92"}})},
  };
}

/// The German locale for C and C++, as a host program may set it.
class GermanLocale {
 public:
  GermanLocale() : before_(std::locale::global(std::locale("de_DE.UTF-8"))) {}
  GermanLocale(const GermanLocale&) = delete;
  GermanLocale& operator=(const GermanLocale&) = delete;
  ~GermanLocale() { std::locale::global(before_); }

 private:
  std::locale before_;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(variants)

BOOST_AUTO_TEST_CASE(TheCleanFilesAreReadRight) {
  BOOST_TEST(Nets(Samples()[0].text, PatchFormat::Sp) == Samples()[0].text);
  const SPatch frame = ParsePatches(Samples()[1].text, PatchFormat::Gbp).patches.at(0);
  const SPatch truth = FromRibbons(
      {{{{1.5, 0.001, -2.25}, {15, -1, 3}, {30, 0, 0}},
        {{-1, 15, 3}, {10, 10, 8}, {16, 16, 4.125}}},
       {{{30, 0, 0}, {16, 16, 4.125}, {0, 30, 1.5}}, {{15, -1, 3}, {10, 10, 8}, {-1, 15, 3}}},
       {{{0, 30, 1.5}, {-1, 15, 3}, {1.5, 0.001, -2.25}},
        {{16, 16, 4.125}, {10, 10, 8}, {15, -1, 3}}}});
  BOOST_TEST((frame.Net() == truth.Net()));
  BOOST_TEST((ParsePatches(ObjText(Prism(5)), PatchFormat::Obj).patches.back().Net() ==
              FromCage(Prism(5)).back().Net()));
}

BOOST_AUTO_TEST_CASE(EveryVariantGivesTheSamePatches) {
  for (const Sample& sample : Samples()) {
    for (const auto& [what, change] : Variants()) {
      BOOST_TEST_INFO_SCOPE(sample.name << " with " << what);
      std::string nets;
      BOOST_TEST(ErrorOf([&, &change = change] {
                   nets = Nets(change(sample.text), sample.format);
                 }) == "(no error)");
      BOOST_TEST((nets == Nets(sample.text, sample.format)));
    }
  }
}

BOOST_AUTO_TEST_CASE(AHostsLocaleChangesNothing) {
  const auto everything = [] {
    std::string text;
    for (const Sample& sample : Samples()) text += Nets(sample.text, sample.format);
    return text + Bodies(Converter(NoisyPatch(6, 6, {1, 0.1})).Shape()) +
           ErrorOf([] { ParsePatches("3 1\n1 0 0 1 1 1 -1234.5", PatchFormat::Sp); });
  };
  const std::string plain = everything();
  const GermanLocale german;
  BOOST_TEST((everything() == plain));
  BOOST_TEST(*std::localeconv()->decimal_point == ',');
}

BOOST_AUTO_TEST_CASE(PathsMayHoldAnything) {
  const Workspace space;
  for (const Sample& sample : Samples()) {
    std::string name = "l'été \"曲面\" ж" + sample.name.substr(1);
    for (std::size_t k = name.find('.'); k < name.size(); ++k)
      name[k] = std::toupper(name[k], std::locale::classic());
    const PatchFile file = ReadSPatches(space.Write(name, sample.text));
    BOOST_TEST(file.patches.front().Name().find("l'été \"曲面\" ж") == 0);
    BOOST_TEST((file.patches.back().Net() ==
                ParsePatches(sample.text, sample.format).patches.back().Net()));
    BOOST_TEST(space.Run({"convert", name, "-o", "a b'ü.STP"}).code == 0);
    BOOST_TEST(Has(space.Read("a b'ü.STP"), "ADVANCED_FACE"));
  }
}

BOOST_AUTO_TEST_CASE(ObjFilesFromModellersAreRead) {
  const std::string text =
      "# Blender\nmtllib a b.mtl\no W\xFCrfel, gro\xDF; 2\nv 1.5 0.001 -2.25 1\nv 20 1.5 0 0.5 0.5 "
      "0.5\nv 3 30 \\\n 4.125\n"
      "vt 0 1\nvn 0 0 1\ng\ns off\nusemtl C:\\red\\\nf 1/1/1 3/1/1 2/1/1\nv 5 5 25\nf -4//1 -3//1 "
      "-1//1\nf 2/1 3/1 4/1\nf 3 1 4\nl 1 2\n";
  BOOST_TEST((Nets(text, PatchFormat::Obj) == Nets(Samples()[2].text, PatchFormat::Obj)));
  BOOST_TEST(Has(ParsePatches(text, PatchFormat::Obj).notes.at(0),
                 "a:18: loose lines and points are not used"));
  BOOST_TEST(Has(ParsePatches(Samples()[2].text + "v 0 0 9\nv 1 0 9\nv 1 1 9\nv 0 1 9\nf 5 6 7 8\n",
                              PatchFormat::Obj)
                     .notes.at(0),
                 "a:13: no patch comes from 1 piece"));
}

BOOST_AUTO_TEST_CASE(SpFilesAreLosslessInAnyOrder) {
  const std::vector<SPatch> patches{NoisyPatch(5, 3), NoisyPatch(3, 2, {1, 2, 0.5, 1e6})};
  const PatchFile back = ParsePatches(SpText(patches), PatchFormat::Sp);
  BOOST_REQUIRE(back.patches.size() == 2);
  BOOST_TEST(
      (back.patches[0].Net() == patches[0].Net() && back.patches[1].Net() == patches[1].Net()));
  BOOST_TEST(back.patches[1].Name() == "a:2");
  const SPatch shuffled =
      ParsePatches("3 1\n0 0 1 0 4 1.3e-020 2\n1 0 0 0 0 0 1\n0 1 0 1 0 1e-400 1\n",
                   PatchFormat::Sp)
          .patches[0];
  BOOST_TEST((shuffled.Net()[2] == SPatch::Homogeneous{0, 4, 1.3e-20, 2}));
  BOOST_TEST(shuffled.Point({0, 0, 1}).Y() == 2);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
