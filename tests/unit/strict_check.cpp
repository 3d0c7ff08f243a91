// Options::check, against BRepAlgoAPI_Check on what comes back from STEP.

#include <BRepAlgoAPI_Check.hxx>

#include "tests/unit/check.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(strict_check)

BOOST_AUTO_TEST_CASE(AFaceThatFailsIsTurnedOrPassedOver) {
  const Workspace space;
  Options strict;
  strict.check = true;
  strict.exact = true;
  int turned = 0;
  int passed_over = 0;
  for (const SPatch& patch : {NoisyPatch(5, 4), NoisyPatch(3, 5, {2, 3}), NoisyPatch(3, 7, {2, 3}),
                              NoisyPatch(3, 7, {3, 8}), NoisyPatch(3, 9, {3, 3})}) {
    Converter plain(patch);
    BOOST_TEST((plain.Report().patches[0].form == Form::Bezier));
    Converter checked(patch, strict);
    WriteStep(checked.Shape(), space.Path("a.step"));
    const TopoDS_Shape back = ReadShape(space.Path("a.step"));
    BOOST_TEST(BRepAlgoAPI_Check(back).IsValid());
    BOOST_TEST(Compare(back, patch).deviation < 1e-10);
    BOOST_TEST(Compare(back, patch).flipped == 0);
    const PatchReport& report = checked.Report().patches[0];
    if (report.form != Form::Bezier) {
      ++passed_over;
      BOOST_TEST(Has(report.passed_over.at(0).reason, "self-intersection"));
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

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
