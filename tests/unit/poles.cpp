// Vertices of valence 2, and vertices and faces of more than 8 edges.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "occ_spatch/base/angles.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

/// Calls visit(point, normal) all over the patches.
template <class Visit>
void SamplePatches(const std::vector<SPatch>& patches, const Visit& visit) {
  for (const SPatch& patch : patches) {
    std::vector<gp_XY> samples = DomainSamples(patch.Sides());
    samples.emplace_back(0, 0);
    for (const gp_XY& at : samples) {
      const SPatch::Derivatives d = patch.D1(at);
      visit(d.point.XYZ(), (d.dx ^ d.dy).XYZ().Normalized());
    }
  }
}

ConversionReport CheckSmoothAndExact(const std::vector<SPatch>& patches, int solids = 1) {
  Converter converter(patches);
  const ConversionReport& report = converter.Report();
  BOOST_TEST((report.shells == 1 && report.solids == solids));
  BOOST_TEST(report.gap < 1e-11);
  BOOST_TEST(report.kink < 1e-7);
  BOOST_TEST(std::all_of(report.patches.begin(), report.patches.end(),
                         [](const PatchReport& patch) { return patch.exact; }));
  BOOST_TEST(IsValid(converter.Shape()));
  std::set<std::string> names;
  for (const SPatch& patch : patches) names.insert(patch.Name());
  BOOST_TEST(names.size() == patches.size());
  return report;
}

double VolumeWithin(const std::vector<SPatch>& patches) {
  return Volume(Converter(patches).Shape());
}

std::vector<gp_XY> RimOf(int n) {
  std::vector<gp_XY> outline(n);
  for (int i = 0; i < n; ++i) outline[i] = 20 * Corner(n, i);
  return outline;
}

/// From z = 0 to 70.
Cage PrismOn(const std::vector<gp_XY>& outline) {
  Cage cage = Prism(Size(outline));
  for (int v = 0; v < Size(cage.vertices); ++v) {
    cage.vertices[v].SetX(outline[v % Size(outline)].X());
    cage.vertices[v].SetY(outline[v % Size(outline)].Y());
  }
  return cage;
}

/// With one face for its base, at z = 0.
Cage PyramidOn(const std::vector<gp_XY>& outline, const gp_Pnt& tip) {
  const int n = Size(outline);
  Cage cage{{}, {{}}};
  for (int i = 0; i < n; ++i) {
    cage.vertices.emplace_back(outline[i].X(), outline[i].Y(), 0);
    cage.faces[0].push_back(n - 1 - i);
    cage.faces.push_back({i, (i + 1) % n, n});
  }
  cage.vertices.push_back(tip);
  return cage;
}

/// Of radius 20. Its poles are faces of no size.
Cage GlobeCage(int around, int rings) {
  Cage cage{{}, {std::vector<int>(around), std::vector<int>(around)}};
  for (int j = 0; j <= rings; ++j) {
    const gp_XY meridian = 20 * Corner(2 * rings, j);
    for (int i = 0; i < around; ++i) {
      const gp_XY plan = meridian.Y() * Corner(around, i);
      cage.vertices.emplace_back(plan.X(), plan.Y(), -meridian.X());
      const int v = j * around + i;
      const int next = j * around + (i + 1) % around;
      if (j < rings) cage.faces.push_back({v, next, next + around, v + around});
    }
  }
  std::iota(cage.faces[0].rbegin(), cage.faces[0].rend(), 0);
  std::iota(cage.faces[1].begin(), cage.faces[1].end(), rings * around);
  return cage;
}

/// On a body that is star-shaped about a point, a fold is a normal that looks towards that point.
void CheckStarShaped(const std::vector<SPatch>& patches, const gp_XYZ& inside) {
  double least = 1;
  SamplePatches(patches, [&](const gp_XYZ& point, const gp_XYZ& normal) {
    least = std::min(least, normal * (point - inside).Normalized());
  });
  BOOST_TEST(least > 0);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(poles)

BOOST_AUTO_TEST_CASE(DoubleConesHaveNoDimple) {
  for (const int n : {8, 9, 10, 12, 15, 16, 17, 23, 32, 64}) {
    BOOST_TEST_INFO_SCOPE("valence " << n);
    double uphill = 0;
    double top = 0;
    SamplePatches(FromCage(DoubleCone(n)), [&](const gp_XYZ& point, const gp_XYZ& normal) {
      uphill = std::max(uphill, -normal.X() * point.X() - normal.Y() * point.Y());
      top = std::max(top, point.Z());
    });
    BOOST_TEST(uphill < 1e-9);
    // The tip is level with the ring, a third of the way down.
    if (n > 8) BOOST_TEST(std::abs(top - 20) < 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(AConeStaysInsideItsCageAndKeepsItsVolume) {
  for (const int n : {17, 32}) {
    const Cage cage = PyramidOn(RimOf(n), {0, 0, 30});
    const std::vector<SPatch> patches = FromCage(cage);
    CheckSmoothAndExact(patches);
    double outside = 0;
    SamplePatches(patches, [&](const gp_XYZ& point, const gp_XYZ& /*normal*/) {
      for (const std::vector<int>& face : cage.faces) {
        const auto at = [&](int k) { return cage.vertices[face[k]].XYZ(); };
        outside =
            std::max(outside, (point - at(0)) * ((at(1) - at(0)) ^ (at(2) - at(0))).Normalized());
      }
    });
    BOOST_TEST(outside < 1e-3);
    BOOST_TEST(VolumeWithin(patches) > 0.75 * 10 * n * 200 * Corner(n, 1).Y());
  }
}

BOOST_AUTO_TEST_CASE(ACylinderIsRoundAndItsCapsAreFlat) {
  for (const int n : {9, 32, 64}) {
    const std::vector<SPatch> patches = FromCage(PrismOn(RimOf(n)));
    BOOST_TEST(CheckSmoothAndExact(patches).faces == 4 * n);
    double bulge = 0;
    double swirl = 0;
    SamplePatches(patches, [&](const gp_XYZ& point, const gp_XYZ& normal) {
      const gp_XY plan(point.X(), point.Y());
      if (plan.Modulus() < 12) bulge = std::max(bulge, std::abs(std::abs(point.Z() - 35) - 35));
      swirl = std::max(swirl, std::abs(plan ^ gp_XY(normal.X(), normal.Y())) / 20);
    });
    BOOST_TEST(bulge < 1e-12);
    // The normal of a quadratic B-spline on a regular polygon is that far from a circle's.
    BOOST_TEST(swirl < std::pow(kPi / n, 3) / 2);
    if (n == 32) BOOST_TEST(VolumeWithin(patches) > 0.85 * 70 * n * 200 * Corner(n, 1).Y());
  }
}

BOOST_AUTO_TEST_CASE(ASphereStaysASphere) {
  // Without the two faces, the copies of each pole are welded into a vertex of valence 32.
  Cage cage = GlobeCage(32, 8);
  cage.faces.erase(cage.faces.begin(), cage.faces.begin() + 2);
  const std::vector<SPatch> patches = FromCage(cage);
  CheckSmoothAndExact(patches);
  double off = 0;
  double tilt = 0;
  SamplePatches(patches, [&](const gp_XYZ& point, const gp_XYZ& normal) {
    off = std::max(off, std::abs(point.Modulus() - 20 * std::cos(kPi / 16)));
    tilt = std::max(tilt, (normal - point.Normalized()).Modulus());
  });
  BOOST_TEST(off < 0.15);
  BOOST_TEST(tilt < 0.07);
}

BOOST_AUTO_TEST_CASE(APoleSurvivesStepAndABooleanCut) {
  const Workspace space;
  WriteStep(Converter(FromCage(PrismOn(RimOf(12)))).Shape(), space.Path("a.step"));
  const TopoDS_Shape back = ReadShape(space.Path("a.step"));
  BOOST_TEST((IsValid(back) && FreeEdges(back) == 0 && Meshes(back)));
  const TopoDS_Shape drilled = Drilled(back, 5);
  BOOST_TEST(IsValid(drilled));
  BOOST_TEST(std::abs((Volume(back) - Volume(drilled)) / (70 * 25 * kPi) - 1) < 1e-3);
}

BOOST_AUTO_TEST_CASE(UnevenPolesDoNotFold) {
  Random random(5);
  for (int round = 0; round < 6; ++round) {
    std::vector<gp_XY> outline(9 + 3 * round);
    for (int i = 0; i < Size(outline); ++i) {
      // Parts of a circle with one long chord, and stars.
      const double angle = (i + 0.4 * random()) * (round % 2 == 0 ? 4.5 : 2 * kPi) / Size(outline);
      const double radius = round % 2 == 0 ? 20 : 15 + 5 * random();
      outline[i] = {radius * std::cos(angle), 0.6 * radius * std::sin(angle)};
    }
    BOOST_TEST_INFO_SCOPE("round " << round);
    const gp_XYZ tip(9 * random(), 9 * random(), 30);
    const std::vector<SPatch> patches = FromCage(PyramidOn(outline, tip));
    CheckSmoothAndExact(patches);
    CheckStarShaped(patches, 0.3 * tip);
  }
}

BOOST_AUTO_TEST_CASE(AStretchedCageGivesTheStretchedSurface) {
  const auto stretched = [](const gp_XYZ& p) {
    return gp_XYZ(p.X() + 0.999 * p.Y(), p.X() + p.Y(), 3 * p.Z());
  };
  Cage cage = DoubleCone(11);
  const std::vector<SPatch> round = FromCage(cage);
  for (gp_Pnt& vertex : cage.vertices) vertex = stretched(vertex.XYZ());
  const std::vector<SPatch> thin = FromCage(cage);
  BOOST_REQUIRE(thin.size() == round.size());
  for (int k = 0; k < Size(thin); ++k) {
    BOOST_TEST(thin[k].Value({0.3, 0.1}).Distance(stretched(round[k].Value({0.3, 0.1}).XYZ())) <
               1e-9);
  }
}

BOOST_AUTO_TEST_CASE(AFaceThatIsNotStarShapedDoesNotFold) {
  const std::vector<gp_XY> u{{0, 0},   {15, 0}, {30, 0}, {30, 15}, {30, 30}, {22, 30},
                             {22, 15}, {22, 8}, {8, 8},  {8, 15},  {8, 30},  {0, 30}};
  const std::vector<SPatch> patches = FromCage(PrismOn(u));
  CheckSmoothAndExact(patches);
  SamplePatches(patches, [&](const gp_XYZ& point, const gp_XYZ& normal) {
    const bool in_slot = std::abs(point.X() - 15) < 5 && point.Y() > 15;
    BOOST_REQUIRE(!in_slot);
    BOOST_REQUIRE(normal.Z() * (point.Z() - 35) > -1e-9);
  });
}

BOOST_AUTO_TEST_CASE(CrowdedAndPinchedPolesGetRoom) {
  // Two neighbouring vertices of valence 9, which share faces.
  Cage pair{{{-4, 0, 6}, {4, 0, 6}}, {{0, 1, 2}, {1, 0, 9}}};
  for (int i = 0; i < 14; ++i) {
    pair.vertices.emplace_back(-20 * Corner(14, i).Y(), 20 * Corner(14, i).X(), 0);
    pair.faces.push_back({i / 7, 2 + i, 2 + (i + 1) % 14});
  }
  pair.faces.emplace_back(14);
  std::iota(pair.faces.back().rbegin(), pair.faces.back().rend(), 2);
  for (const auto& [cage, inside] :
       {std::pair(pair, gp_XYZ(0, 0, 2)), {GlobeCage(9, 2), gp_XYZ()}}) {
    const std::vector<SPatch> patches = FromCage(cage);
    CheckSmoothAndExact(patches);
    CheckStarShaped(patches, inside);
  }
}

BOOST_AUTO_TEST_CASE(ARingMakesNoNewPole) {
  // The ring in the base would raise its corner 0 from valence 8 to 9.
  Cage cage = PyramidOn(RimOf(9), {0, 0, 30});
  cage.faces.resize(1);
  cage.vertices.pop_back();
  for (int i = 1; i < 7; ++i) {
    const gp_XY plan = 0.5 * (RimOf(9)[i + 1] + RimOf(9)[i]);
    cage.vertices.emplace_back(0.7 * plan.X(), 0.7 * plan.Y(), 12);
    cage.faces.push_back({i, i + 1, 8 + i});
    cage.faces.push_back({0, i == 1 ? 1 : 7 + i, 8 + i});
    if (i > 1) cage.faces.push_back({i, 8 + i, 7 + i});
  }
  cage.faces.push_back({0, 14, 7, 8});
  const std::vector<SPatch> patches = FromCage(cage);
  for (const SPatch& patch : patches) BOOST_REQUIRE(patch.Sides() <= 8);
  CheckSmoothAndExact(patches);
}

BOOST_AUTO_TEST_CASE(ValenceTwoGivesASmoothSolid) {
  const Cage cube = Prism(4);
  const auto with_middle = [&](int a, int b, const std::vector<int>& top) {
    Cage cage = cube;
    cage.vertices.emplace_back((cube.vertices[a].XYZ() + cube.vertices[b].XYZ()) / 2);
    cage.faces[1] = top;
    return cage;
  };
  Cage on_edge = with_middle(4, 5, {4, 8, 5, 6, 7});
  on_edge.faces[2] = {0, 1, 5, 8, 4};
  Cage between_quads = with_middle(4, 6, {4, 5, 6, 8});
  between_quads.faces.push_back({4, 8, 6, 7});
  Cage beside_triangle = with_middle(4, 5, {4, 8, 5, 6, 7});
  beside_triangle.vertices[8].SetCoord(15, 15, 70);
  beside_triangle.faces.push_back({4, 5, 8});
  for (const Cage& cage : {on_edge, between_quads, beside_triangle}) {
    const std::vector<SPatch> patches = FromCage(cage);
    CheckSmoothAndExact(patches);
    CheckStarShaped(patches, {0, 0, 35});
    const double share = VolumeWithin(patches) / (5000 * 70);
    BOOST_TEST((share > 1.0 / 3 && share < 0.75), share);
  }
}

BOOST_AUTO_TEST_CASE(AnOpenCupReachesAsFarAsWithFewSides) {
  for (const int n : {6, 12}) {
    Cage cup = Prism(n);
    cup.faces.erase(cup.faces.begin() + 1);
    const std::vector<SPatch> patches = FromCage(cup);
    CheckSmoothAndExact(patches, 0);
    double top = 0;
    SamplePatches(patches, [&](const gp_XYZ& point, const gp_XYZ& /*normal*/) {
      top = std::max(top, point.Z());
    });
    BOOST_TEST(std::abs(top - 0.75 * 70) < 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(APoleThatDoublesBackGetsANote) {
  std::vector<gp_XY> outline = RimOf(12);
  std::swap(outline[2], outline[5]);
  Cage cage = PyramidOn(outline, {0, 0, 30});
  cage.faces.erase(cage.faces.begin());
  const PatchFile file = ParsePatches(ObjText(cage), PatchFormat::Obj);
  BOOST_TEST(Has(file.notes.at(0), "a:25: the surface may fold around v13 (0, 0, 30)"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
