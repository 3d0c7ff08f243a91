#include <algorithm>

#include <BRep_Tool.hxx>

#include "occ_spatch/patch/net.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

/// A flat patch of any depth on straight sides.
SPatch Flat(const std::vector<gp_Pnt>& corners, int depth = 1) {
  std::vector<gp_Pnt> points;
  for (const SPatch::Label& label : SPatch::Labels(Size(corners), depth)) {
    gp_XYZ sum;
    for (int i = 0; i < Size(corners); ++i) sum += corners[i].XYZ() * label[i] / depth;
    points.emplace_back(sum);
  }
  return {Size(corners), depth, points};
}

SPatch Square(double x, double y, double size = 10) {
  return Flat({{x, y, 0}, {x + size, y, 0}, {x + size, y + size, 0}, {x, y + size, 0}});
}

/// The prism of `Prism` on flat patches, wound at random.
std::vector<SPatch> FlatPrism(int sides, int cap_depth, double shift = 0) {
  const Cage cage = Prism(sides);
  Random random(9);
  std::vector<SPatch> patches;
  for (const std::vector<int>& face : cage.faces) {
    std::vector<gp_Pnt> corners(face.size());
    for (int i = 0; i < Size(face); ++i)
      corners[i] = cage.vertices[face[i]].Translated(gp_Vec(shift, 0, 0));
    if (patches.empty() || random() < 0) std::reverse(corners.begin(), corners.end());
    patches.push_back(Flat(corners, patches.size() < 2 ? cap_depth : 1 + Size(patches) % 3));
  }
  return patches;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(models)

BOOST_AUTO_TEST_CASE(PatchesJoinInEitherDirectionAtAnyDepthAndWhenSplit) {
  for (const int sides : {3, 5, 9}) {
    Converter converter(FlatPrism(sides, 2));
    const ConversionReport& report = converter.Report();
    BOOST_TEST(converter.Shape().ShapeType() == TopAbs_SOLID);
    BOOST_TEST(IsValid(converter.Shape()));
    BOOST_TEST(report.faces == sides + (sides == 9 ? 18 : 2));
    BOOST_TEST((report.shells == 1 && report.solids == 1 && report.free_edges == 0));
    BOOST_TEST(report.gap < 1e-11);
    BOOST_TEST(std::abs(report.kink - std::max(90, 360 / sides)) < 1e-6);
    BOOST_TEST(std::abs(Volume(converter.Shape()) / (70 * 1250 * sides * Corner(sides, 1).Y()) -
                        1) < 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(SeparatePiecesStaySeparate) {
  std::vector<SPatch> patches = FlatPrism(3, 1);
  for (const SPatch& patch : FlatPrism(4, 1, 200)) patches.push_back(patch);
  for (const SPatch& patch : {Square(500, 0), Square(510, 0), Square(520, 10)})
    patches.push_back(patch);
  Converter converter(patches);
  BOOST_TEST(converter.Shape().ShapeType() == TopAbs_COMPOUND);
  BOOST_TEST(IsValid(converter.Shape()));
  BOOST_TEST(converter.Report().shells == 4);
  BOOST_TEST(Count(converter.Shape(), TopAbs_SOLID) == 2);
  BOOST_TEST(converter.Report().free_edges == 10);
  BOOST_TEST(converter.Report().near_misses.empty());
}

BOOST_AUTO_TEST_CASE(TheFirstPatchOrientsAnOpenShell) {
  const TopoDS_Shape shape = Converter({Reversed(Square(0, 0)), Square(10, 0)}).Shape();
  BOOST_TEST(Projector(shape)({15, 5, 0}).normal.Z() < 0);
}

BOOST_AUTO_TEST_CASE(NearMissesAreReportedAndNotWelded) {
  const ConversionReport apart = Converter({Square(0, 0), Square(10.001, 0)}).Report();
  BOOST_TEST(apart.free_edges == 8);
  BOOST_REQUIRE(apart.near_misses.size() == 1);
  BOOST_TEST(std::abs(apart.near_misses[0].gap - 0.001) < 1e-9);
  BOOST_TEST(std::abs(apart.near_misses[0].place.X() - 10) < 0.002);

  const ConversionReport halves =
      Converter({Square(0, 0), Square(10, 0, 5), Square(10, 5, 5)}).Report();
  BOOST_REQUIRE(halves.near_misses.size() == 2);
  BOOST_TEST(Has(halves.near_misses[0].reason, "differ in their ends"));

  const SPatch fin = Flat({{10, 0, 0}, {10, 10, 0}, {10, 5, 9}});
  const ConversionReport crowded = Converter({Square(0, 0), Square(10, 0), fin}).Report();
  BOOST_TEST(crowded.shells == 3);
  BOOST_TEST(Has(crowded.near_misses.at(0).reason, "more than two patches"));

  // Each side of each copy is named, and not once for every other copy.
  BOOST_TEST(Converter(std::vector(50, Square(0, 0))).Report().near_misses.size() == 4 * 49);
}

BOOST_AUTO_TEST_CASE(SidesWithinOcctsToleranceAreJoined) {
  Converter converter({Square(0.00004996, 0), Square(10.00005005, 0)});
  BOOST_TEST(converter.Report().free_edges == 6);
  BOOST_TEST(std::abs(converter.Report().gap - 9e-8) < 1e-12);
  BOOST_TEST(IsValid(converter.Shape()));
}

BOOST_AUTO_TEST_CASE(ACollapsedSideIsADegenerateEdge) {
  const SPatch patch = Flat({{0, 0, 0}, {10, 0, 0}, {0, 10, 0}, {0, 10, 0}});
  Converter converter(patch);
  BOOST_TEST(IsValid(converter.Shape()));
  BOOST_TEST(converter.Report().free_edges == 3);
  BOOST_TEST(Count(converter.Shape(), TopAbs_VERTEX) == 3);
}

BOOST_AUTO_TEST_CASE(ImpossibleShellsAreRefused) {
  CHECK_FAILS(Converter({NoisyPatch(5, 2), NoisyPatch(5, 2)}).Shape(), "holds no volume");
  CHECK_FAILS(Converter(std::vector<SPatch>()), "no patch");
  const auto point = [](int i) {
    return gp_Pnt(10 * Corner(5, i).X(), 10 * Corner(5, i).Y(), i % 5 * (i % 5));
  };
  std::vector<SPatch> strip;
  strip.reserve(5);
  for (int i = 0; i < 5; ++i) strip.push_back(Flat({point(i), point(i + 1), point(i + 2)}));
  CHECK_FAILS(Converter(strip).Shape(), "one-sided");
}

BOOST_AUTO_TEST_CASE(ProgressIsReportedAndCanBeCancelled) {
  Converter converter(FromCage(Torus(8, 6)));
  Watcher impatient(0.2);
  converter.Build(impatient.Start());
  BOOST_TEST(!converter.IsDone());
  Watcher patient;
  converter.Build(patient.Start());
  BOOST_TEST(converter.IsDone());
  BOOST_TEST(patient.positions.size() >= 48);
  BOOST_TEST(patient.positions.back() > 0.999);
  BOOST_TEST(converter.Report().faces == 48);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
