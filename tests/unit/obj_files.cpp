// Cages as modellers export them: copies of vertices, tags, and the rest of the format.

#include <algorithm>
#include <numeric>

#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

PatchFile ParseObj(const std::string& text) { return ParsePatches(text, PatchFormat::Obj); }

/// Each face has vertices of its own.
Cage Unwelded(const Cage& cage) {
  Cage loose;
  for (const std::vector<int>& face : cage.faces) {
    std::vector<int>& copy = loose.faces.emplace_back(face.size());
    std::iota(copy.begin(), copy.end(), Size(loose.vertices));
    for (const int v : face) loose.vertices.push_back(cage.vertices[v]);
  }
  return loose;
}

/// The cage, and a shifted copy of it.
Cage WithShiftedCopy(Cage cage, const gp_Vec& shift) {
  const Cage first = cage;
  for (const gp_Pnt& vertex : first.vertices) cage.vertices.push_back(vertex.Translated(shift));
  for (std::vector<int> face : first.faces) {
    for (int& v : face) v += Size(first.vertices);
    cage.faces.push_back(face);
  }
  return cage;
}

/// Each patch of one has a twin in the other, whatever their order and their first corners.
void CheckWeldsTo(const Cage& cage, const Cage& truth) {
  const PatchFile file = ParseObj(ObjText(cage));
  const std::vector<SPatch> expected = FromCage(truth);
  BOOST_TEST(file.notes.empty());
  BOOST_REQUIRE(file.patches.size() == expected.size());
  for (const SPatch& patch : expected) {
    BOOST_REQUIRE(std::any_of(file.patches.begin(), file.patches.end(), [&](const SPatch& other) {
      return other.Value({0, 0}).Distance(patch.Value({0, 0})) < 1e-9;
    }));
  }
}

/// Fourteen lines.
std::string CubeText() { return ObjText(Prism(4)); }

void CheckIsCube(const std::string& text, const std::vector<std::string>& notes = {}) {
  BOOST_TEST_INFO_SCOPE(text);
  const PatchFile file = ParseObj(text);
  BOOST_TEST((SpText(file.patches) == SpText(ParseObj(CubeText()).patches)));
  BOOST_REQUIRE(file.notes.size() == notes.size());
  for (int k = 0; k < Size(notes); ++k) BOOST_TEST(Has(file.notes[k], notes[k]));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(obj_files)

BOOST_AUTO_TEST_CASE(UnweldedFacesGiveTheWeldedSurface) {
  Cage cup = Prism(5);
  cup.faces.erase(cup.faces.begin());
  Random random(3);
  for (const Cage& cage : {Prism(4), DoubleCone(3), DoubleCone(12), Torus(5, 4, 3), cup}) {
    Cage loose = Unwelded(cage);
    CheckWeldsTo(loose, cage);
    for (std::vector<int>& face : loose.faces) {
      if (random() < 0) std::reverse(face.begin(), face.end());
    }
    for (gp_Pnt& vertex : loose.vertices) vertex.Translate(gp_Vec(1e-14 * random.Vector()));
    CheckWeldsTo(loose, cage);
  }
}

BOOST_AUTO_TEST_CASE(SeamsAreWelded) {
  Random random(4);
  for (int round = 0; round < 10; ++round) {
    Cage cage = Torus(4, 4, round % 3 * 5);
    const Cage truth = cage;
    for (std::vector<int>& face : cage.faces) {
      for (int& v : face) {
        if (random() < 0.4) continue;
        cage.vertices.push_back(truth.vertices[v]);
        v = Size(cage.vertices) - 1;
      }
    }
    CheckWeldsTo(cage, truth);
  }
}

BOOST_AUTO_TEST_CASE(FacesOfNoAreaAtAPoleAreDropped) {
  Cage cage = Unwelded(DoubleCone(5));
  cage.vertices.insert(cage.vertices.end(), {cage.vertices[0], {0, 0, 30}, {0, 0, 30}});
  cage.faces.insert(cage.faces.begin(), {30, 31, 32});
  CheckWeldsTo(cage, DoubleCone(5));
}

BOOST_AUTO_TEST_CASE(BodiesThatTouchStayApart) {
  // At a vertex, along an edge, and over a face.
  for (const gp_Vec& shift : {gp_Vec(100, 0, 70), gp_Vec(100, 0, 0), gp_Vec(0, 0, 70)}) {
    const Cage both = WithShiftedCopy(Prism(4), shift);
    BOOST_TEST(Converter(FromCage(both)).Report().solids == 2);
    CheckWeldsTo(Unwelded(both), both);
  }
}

BOOST_AUTO_TEST_CASE(NearVerticesStayApartWithANote) {
  Cage cage = Prism(4);
  cage.vertices.push_back(cage.vertices[4].Translated(gp_Vec(0, 0, 1e-6)));
  cage.faces[1][0] = 8;
  const PatchFile file = ParseObj(ObjText(cage));
  BOOST_TEST(file.patches.size() == 5);
  BOOST_TEST(Has(file.notes.at(0), "stays open: its neighbour is 1e-06 away"));
}

BOOST_AUTO_TEST_CASE(WhatCannotBeWeldedStillOpens) {
  Cage sheet = Prism(4);
  sheet.faces.erase(sheet.faces.begin());
  const PatchFile doubled = ParseObj(ObjText(WithShiftedCopy(sheet, gp_Vec())));
  BOOST_TEST(doubled.patches.size() == 8);
  BOOST_TEST(Has(doubled.notes.at(0), "stays open: its two faces lie on each other"));

  Cage flat = Prism(4);
  for (gp_Pnt& vertex : flat.vertices) vertex.SetCoord(vertex.X() + vertex.Z(), vertex.Y(), 0);
  BOOST_TEST(Has(ParseObj(ObjText(flat)).notes.at(0), "a:9: the piece with face 1 is closed but"));

  const PatchFile fan = ParseObj(ObjText(Unwelded(DoubleCone(65))));
  BOOST_TEST(fan.patches.size() == 130);
  BOOST_TEST(Has(fan.notes.at(0), "not welded, because then the interior vertex 3 has valence 65"));
}

BOOST_AUTO_TEST_CASE(TagsThatWouldChangeTheShapeAreNamedOnce) {
  CheckIsCube(CubeText() +
                  "t interpolateboundary 1/0/0 1\nt crease 2/1/0 0 1 4.0\nt crease 2/1/0 1 2 4.0\n"
                  "t corner 1/1/0 7 2.0\nt hole 1/0/0 3\nt creasemethod 0/0/1 chaikin\n"
                  "t facevaryinginterpolateboundary 1/0/0 1\nt vertexedit 2/1/1 0 0 1.5 add\n",
              {"a:16: 'crease' tags are not honoured", "a:18: 'corner'", "a:19: 'hole'",
               "a:22: 'vertexedit'"});
  CheckIsCube("t crease 2/1/0 0 1 4.0\n" + CubeText(), {"a:1: 'crease'"});

  const std::string open = Replaced(CubeText(), "f 5 6 7 8\n", "");
  BOOST_TEST(Has(ParseObj(open + "t interpolateboundary 1/0/0 1\n").notes.at(0),
                 "a:14: 'interpolateboundary' tags are not honoured"));
  BOOST_TEST(ParseObj(open + "t interpolateboundary 1/0/0 0\n").notes.empty());
}

BOOST_AUTO_TEST_CASE(TheOtherStatementsAreRead) {
  CheckIsCube("ctech cparm 1.0\nstech cparma 1.0 1.0\nres 4 4\n" +
              Replaced(CubeText(), "f ", "fo "));
  CheckIsCube(
      CubeText() + "cstype bezier\ndeg 3\ncurv 0 1 1 2 3 4\nparm u 0 1\nend\ncall b.obj\np 1\n",
      {"a:15: free-form curves and surfaces are not read", "a:20: 'call' is not carried out",
       "a:21: loose lines"});
  for (const std::string title : {"t junction", "end cap", "hole plate 2", "fo wing"}) {
    CheckIsCube(title + "\n" + CubeText());
  }
}

BOOST_AUTO_TEST_CASE(ABackslashContinuesNumbersAndNoNames) {
  for (const std::string face :
       {"f 5 6\\\n7 8", "f 5\\ # note\r\n  6\\\n\t7 \\\n8", "f 5/1/1 6//2\\\n-2/1/1 8"}) {
    CheckIsCube(Replaced(CubeText(), "f 5 6 7 8", face));
  }
  CheckIsCube(Replaced(CubeText(), "v 50 0 70", "v 50.\\\n.0\\\n+70"));
  for (const std::string name : {"usemtl C:\\red\\", "mtllib v\\2\\", "g 12\\", "vt 0 1\\"}) {
    CheckIsCube(Replaced("@\n" + Replaced(CubeText(), "f 5 6", "@\nf 5 6") + "@", "@", name));
  }
  BOOST_TEST(Has(ErrorOf([] { ParseObj("g 1\\\nv 1 2\\\n3\nv 1\n"); }), "a:4: the row is too"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
