#include <algorithm>
#include <cmath>
#include <sstream>

#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

void CheckWatertight(const Cage& cage, const Joint& limits) {
  const Workspace space;
  Converter converter(FromCage(cage));
  BOOST_TEST(converter.Report().gap <= limits.gap);
  BOOST_TEST(converter.Report().kink <= limits.kink);
  WriteStep(converter.Shape(), space.Path("a.step"));
  const TopoDS_Shape back = ReadShape(space.Path("a.step"));
  BOOST_TEST(Count(back, TopAbs_SOLID) == 1);
  BOOST_TEST(IsValid(back));
  BOOST_TEST(FreeEdges(back) == 0);
  BOOST_TEST(Volume(back) > 5e4);
  const Joint joint = MeasureJoints(back, FacesOf(back), 3);
  BOOST_TEST_MESSAGE(cage.faces.size()
                     << " faces in the cage: gap " << joint.gap << ", kink " << joint.kink);
  BOOST_TEST(joint.gap <= limits.gap);
  BOOST_TEST(joint.kink <= limits.kink);
}

Cage Grid3x3() {
  Cage cage;
  for (int k = 0; k < 16; ++k) {
    const std::div_t at = std::div(k, 4);
    cage.vertices.emplace_back(at.rem, at.quot, at.rem * at.rem);
    if (at.rem < 3 && at.quot < 3) cage.faces.push_back({k, k + 1, k + 5, k + 4});
  }
  return cage;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(cages)

BOOST_AUTO_TEST_CASE(ClosedCagesComeBackFromStepAsSmoothSolids) {
  for (const int sides : {4, 3, 5, 7, 8}) CheckWatertight(Prism(sides), {1e-9, 1e-7});
  CheckWatertight(Torus(6, 5, 11), {1e-9, 1e-7});
  CheckWatertight(Prism(11), {1e-9, 1e-7});
}

BOOST_AUTO_TEST_CASE(ARegularOpenCageGivesTheQuadraticBSpline) {
  const std::vector<SPatch> patches = FromCage(Grid3x3());
  BOOST_REQUIRE(patches.size() == 4);
  BOOST_TEST(patches[0].Name() == "v6");
  for (const SPatch& patch : patches) {
    // On the points (i, i²), the uniform quadratic B-spline is z = x² + 1/4.
    const gp_Pnt point = patch.Value({0.2, 0.3});
    BOOST_TEST(std::abs(point.Z() - point.X() * point.X() - 0.25) < 1e-14);
  }
  Converter converter(patches);
  BOOST_TEST(converter.Shape().ShapeType() == TopAbs_SHELL);
  BOOST_TEST(converter.Report().free_edges == 8);
}

BOOST_AUTO_TEST_CASE(ATetrahedronGetsOneCatmullClarkStep) {
  const Cage cage{{{9, 9, 9}, {9, -9, -9}, {-9, 9, -9}, {-9, -9, 9}},
                  {{0, 1, 2}, {0, 3, 1}, {0, 2, 3}, {1, 3, 2}}};
  const std::vector<SPatch> patches = FromCage(cage);
  BOOST_TEST(patches.size() == 14);
  // A corner is the mean of the vertex point (7/3, 7/3, 7/3), two edge points such as (6, 0, 0),
  // and a face point such as (3, 3, −3).
  BOOST_TEST(std::abs(patches[0].Value({1, 0}).XYZ().Modulus() -
                      gp_XYZ(34, 34, -2).Modulus() / 12) < 1e-14);
}

BOOST_AUTO_TEST_CASE(WindingIsMendedAndObjectsKeepApart) {
  Cage cage = Prism(4);
  const double cube = Volume(Converter(FromCage(cage)).Shape());
  for (const int f : {0, 3}) std::reverse(cage.faces[f].begin(), cage.faces[f].end());
  for (const gp_Pnt& vertex : Prism(3).vertices)
    cage.vertices.push_back(vertex.Translated(gp_Vec(200, 0, 0)));
  for (std::vector<int> face : Prism(3).faces) {
    for (int& v : face) v += 8;
    cage.faces.push_back(face);
  }
  const std::vector<TopoDS_Shape> solids = PartsOf(Converter(FromCage(cage)).Shape(), TopAbs_SOLID);
  BOOST_REQUIRE(solids.size() == 2);
  BOOST_TEST(std::abs(Volume(solids[0]) / cube - 1) < 1e-9);
}

BOOST_AUTO_TEST_CASE(ARepeatedCornerCountsOnce) {
  Cage cage = Prism(3);
  cage.faces[0].push_back(cage.faces[0].front());
  cage.faces[1].push_back(cage.faces[1].back());
  BOOST_TEST((SpText(FromCage(cage)) == SpText(FromCage(Prism(3)))));
}

BOOST_AUTO_TEST_CASE(TheSampleIsAsFarFromItsCatmullClarkLimitAsTheManualSays) {
  const std::string text = Contents(Source("samples/stand.obj"));
  Cage cage;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream row(line);
    std::string word;
    row >> word;
    if (double x = 0, y = 0, z = 0; word == "v" && row >> x >> y >> z) {
      cage.vertices.emplace_back(x, y, z);
    }
    if (word != "f") continue;
    cage.faces.emplace_back();
    for (int v = 0; row >> v;) cage.faces.back().push_back(v - 1);
  }
  // Halstead, Kass and DeRose's limit point is (n² v + 4 Σ edge ends + Σ far corners) / (n² + 5n).
  std::vector<gp_XYZ> sums(cage.vertices.size());
  std::vector<int> valences(sums.size());
  for (const std::vector<int>& face : cage.faces) {
    const auto corner = [&](int k) { return cage.vertices[face[k % 4]].XYZ(); };
    for (int k = 0; k < 4; ++k) {
      sums[face[k]] += 4 * corner(k + 1) + corner(k + 2);
      ++valences[face[k]];
    }
  }
  const Projector projector(Converter(FromCage(cage)).Shape());
  double farthest = 0;
  for (int v = 0; v < Size(sums); ++v) {
    const int n = valences[v];
    const gp_XYZ limit = (n * n * cage.vertices[v].XYZ() + sums[v]) / (n * (n + 5));
    farthest = std::max(farthest, projector(limit).distance);
  }
  BOOST_TEST(std::abs(farthest - 2.46) < 0.01, farthest);
}

BOOST_AUTO_TEST_CASE(FaultsAreNamed) {
  const std::vector<gp_Pnt> points = Grid3x3().vertices;
  CHECK_FAILS(FromCage({points, {{0, 1, 4}, {0, 1, 5}, {1, 0, 6}}}),
              "the edge between vertices 1 and 2 is non-manifold");
  CHECK_FAILS(FromCage({points, {{0, 1, 5}, {5, 6, 10}}}), "vertex 6 is non-manifold");
  CHECK_FAILS(FromCage({points, {{0, 1, 6, 4}, {4, 6, 1, 0}}}),
              "the piece with face 1 is closed but holds no volume");
  CHECK_FAILS(FromCage({points, {{0, 1, 5, 1, 4}}}), "face 1 uses vertex 2 twice");
  CHECK_FAILS(FromCage(Prism(65)), "face 1 has 65 vertices; it needs 3 to 64");
  CHECK_FAILS(FromCage(DoubleCone(65)), "the interior vertex 66 has valence 65; it needs 2 to 64");
  CHECK_FAILS(FromCage({points, {{0, 1, 5, 4}}}), "no interior vertex");
  CHECK_FAILS(FromCage({points, {{0, 1, 16}}}), "uses vertex 17, which is out of range");
  CHECK_FAILS(FromCage({points, {{0, 1, 2}, {1, 2, 3}, {2, 3, 4}, {3, 4, 0}, {4, 0, 1}}}),
              "one-sided");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
