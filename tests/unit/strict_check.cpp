// Options::check, against BRepAlgoAPI_Check and BRepBndLib on what comes back from STEP.

#include <cstdlib>

#include <BRepAlgoAPI_Check.hxx>
#include <BRepBndLib.hxx>
#include <Geom_BezierSurface.hxx>
#include <NCollection_Array2.hxx>

#include "occ_spatch/brep/tangles.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

Options Strict() {
  Options strict;
  strict.check = true;
  strict.exact = true;
  return strict;
}

/// How far OCCT's optimal box is from that of many points of the patches, in diagonals.
double BoxError(const TopoDS_Shape& shape, const std::vector<SPatch>& patches) {
  constexpr int kSteps = 60;
  Bnd_Box truth;
  for (const SPatch& patch : patches) {
    for (int side = 0; side < patch.Sides(); ++side) {
      for (int i = 0; i < kSteps; ++i) {
        const gp_XY rim = OnSide(patch.Sides(), side, 1.0 * i / kSteps);
        for (int j = 0; j <= kSteps; ++j) truth.Add(patch.Value(rim * j / kSteps));
      }
    }
  }
  Bnd_Box box;
  BRepBndLib::AddOptimal(shape, box);
  return std::max(box.CornerMin().Distance(truth.CornerMin()),
                  box.CornerMax().Distance(truth.CornerMax())) /
         std::sqrt(truth.SquareExtent());
}

TopoDS_Shape AfterStep(const TopoDS_Shape& shape) {
  const Workspace space;
  WriteStep(shape, space.Path("a.step"));
  return ReadShape(space.Path("a.step"));
}

/// A plane cubic, drawn out along z.
Handle(Geom_Surface) Ribbed(const std::array<gp_XY, 4>& cubic) {
  NCollection_Array2<gp_Pnt> poles(0, 3, 0, 1);
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 2; ++j) poles(i, j) = gp_Pnt(cubic[i].X(), cubic[i].Y(), 10 * j);
  }
  return new Geom_BezierSurface(poles);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(strict_check)

BOOST_AUTO_TEST_CASE(AFaceThatFailsIsTurnedOrPassedOver) {
  const Options strict = Strict();
  int turned = 0;
  int passed_over = 0;
  for (const SPatch& patch : {NoisyPatch(5, 4), NoisyPatch(3, 5, {2, 3}), NoisyPatch(3, 7, {2, 3}),
                              NoisyPatch(3, 7, {3, 8}), NoisyPatch(3, 9, {3, 3})}) {
    Converter plain(patch);
    BOOST_TEST((plain.Report().patches[0].form == Form::Bezier));
    Converter checked(patch, strict);
    const TopoDS_Shape back = AfterStep(checked.Shape());
    BOOST_TEST(BRepAlgoAPI_Check(back).IsValid());
    BOOST_TEST(Compare(back, patch).deviation < 1e-10);
    BOOST_TEST(Compare(back, patch).flipped == 0);
    const PatchReport& report = checked.Report().patches[0];
    if (report.form != Form::Bezier) {
      ++passed_over;
      const std::string& reason = report.passed_over.at(0).reason;
      BOOST_TEST((Has(reason, "self-intersection") || Has(reason, "folds")), reason);
    } else if (!BRepAlgoAPI_Check(plain.Shape()).IsValid()) {
      ++turned;
      const TrimmedSurface bare = ToSurfaces(patch, strict).at(0);
      for (int side = 0; side < patch.Sides(); ++side) {
        const gp_Pnt2d uv = bare.trims.at(side)->Value(0.3);
        const gp_Pnt truth = Reference(patch, OnSide(patch.Sides(), side, 0.3));
        BOOST_TEST(bare.surface->Value(uv.X(), uv.Y()).Distance(truth) < 1e-10);
      }
    }
  }
  BOOST_TEST(turned > 0);
  BOOST_TEST(passed_over > 0);
}

BOOST_AUTO_TEST_CASE(CrossingsAndFoldsAreFoundWhereTheyAre) {
  // The loop crosses itself on its axis x = 5, at t(1 − t) = 1/10.
  const Handle(Geom_Surface) loop = Ribbed({{{0, 0}, {20, 14}, {-10, 14}, {10, 0}}});
  const std::optional<SelfCrossing> place = SelfCrossingOf(*loop);
  BOOST_TEST_REQUIRE(place.has_value());
  BOOST_TEST(std::abs(place->point.X() - 5) < 1e-6);
  BOOST_TEST(std::abs(place->point.Y() - 4.2) < 1e-6);
  BOOST_TEST(FoldsOf(*loop).empty());
  BOOST_TEST(SelfCrossingOf(*loop, [](const gp_XY& uv) { return uv.X() < 0.2; }).has_value());
  BOOST_TEST(!SelfCrossingOf(*loop, [](const gp_XY& uv) { return std::abs(uv.X() - 0.5) < 0.2; }));

  // Just short of a cusp, it turns back at t = 1/2 and never meets itself.
  const Handle(Geom_Surface) hairpin = Ribbed({{{0, 0}, {9.99, 14}, {0.01, 14}, {10, 0}}});
  BOOST_TEST(!SelfCrossingOf(*hairpin));
  BOOST_TEST(!FoldsOf(*hairpin).empty());
  for (const gp_XY& uv : FoldsOf(*hairpin)) BOOST_TEST(std::abs(uv.X() - 0.5) < 0.03);
}

BOOST_AUTO_TEST_CASE(RoughPatchesPassWithTheirTrueBoxes) {
  std::vector<std::pair<int, int>> sizes{{5, 3}, {5, 6}, {5, 11}, {6, 4}, {8, 2}};
  if (std::getenv("OCC_SPATCH_FULL_SWEEP") != nullptr) {
    for (int sides = 5; sides <= 8; ++sides) {
      for (int depth = 1; depth <= std::min(11, 25 / (sides - 3)); ++depth)
        sizes.emplace_back(sides, depth);
    }
  }
  for (const auto& [sides, depth] : sizes) {
    BOOST_TEST_INFO_SCOPE(sides << " sides, depth " << depth);
    const SPatch patch = NoisyPatch(sides, depth);
    const TopoDS_Shape back = AfterStep(Converter(patch, Strict()).Shape());
    BOOST_TEST(BRepAlgoAPI_Check(back).IsValid());
    BOOST_TEST(BoxError(back, {patch}) < 1e-3);
  }
}

BOOST_AUTO_TEST_CASE(ACageGetsItsTrueBox) {
  Cage slab{{},
            {{0, 1, 3, 2}, {2, 3, 7, 6}, {6, 7, 5, 4}, {4, 5, 1, 0}, {2, 6, 4, 0}, {7, 3, 1, 5}}};
  for (const double x : {-10, 10}) {
    for (const double z : {20, -20}) {
      for (const double y : {-50, 50}) slab.vertices.emplace_back(x, y, z);
    }
  }
  const std::vector<SPatch> patches = FromCage(slab);
  BOOST_TEST(BoxError(Converter(patches).Shape(), patches) > 1e-2);
  const TopoDS_Shape back = AfterStep(Converter(patches, Strict()).Shape());
  BOOST_TEST(Count(back, TopAbs_SOLID) == 1);
  BOOST_TEST(BoxError(back, patches) < 1e-3);
}

BOOST_AUTO_TEST_CASE(APatchThatCrossesItselfIsRefused) {
  CHECK_FAILS(Converter(NoisyPatch(6, 8, {3, 15}), Strict()).Shape(),
              "not even split: its surface has a self-intersection at (");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
