#include <cstdlib>

#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineSurface.hxx>

#include "occ_spatch/bernstein/labels.hpp"
#include "occ_spatch/patch/net.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

void CheckNets(const TopoDS_Shape& shape, const SPatch& patch) {
  const Ball ball(patch.Net());
  double least_weight = 1;
  double farthest = 0;
  for (const TopoDS_Face& face : FacesOf(shape)) {
    const Handle(Geom_BSplineSurface) spline =
        GeomConvert::SurfaceToBSplineSurface(BRep_Tool::Surface(face));
    for (int i = 1; i <= spline->NbUPoles(); ++i) {
      for (int j = 1; j <= spline->NbVPoles(); ++j) {
        least_weight = std::min(least_weight, spline->Weight(i, j));
        farthest = std::max(farthest, spline->Pole(i, j).Distance(ball.centre));
      }
    }
  }
  BOOST_TEST(least_weight >= 1e-6);
  BOOST_TEST(farthest <= 10 * ball.radius);
}

void CheckConverts(int n, int d) {
  const SPatch patch = NoisyPatch(n, d, {static_cast<unsigned>(100 * n + d)});
  Converter converter(patch);
  const PatchReport& report = converter.Report().patches.front();
  const Likeness likeness = Compare(converter.Shape(), patch);
  BOOST_TEST_MESSAGE(n << " sides, depth " << d << ": form " << static_cast<int>(report.form)
                       << ", deviation " << likeness.deviation << ", adaptor " << likeness.adaptor
                       << ", spread " << report.spread);
  BOOST_TEST_INFO_SCOPE(n << " sides, depth " << d);
  BOOST_TEST(IsValid(converter.Shape()));
  BOOST_TEST(likeness.flipped == 0);
  BOOST_TEST(likeness.deviation + likeness.adaptor <=
             BRep_Tool::Tolerance(FacesOf(converter.Shape()).front()));
  CheckNets(converter.Shape(), patch);
  // The rules of docs/forms.md.
  const bool exact = n <= 23 && std::max(n - 3, 1) * d <= 25;
  BOOST_TEST(report.exact == exact);
  BOOST_TEST(likeness.deviation <= (exact ? 1e-12 * SizeOf(patch) : 1e-5));
  if (exact) BOOST_TEST(LargestTolerance(converter.Shape()) == 1e-7);
  const bool one_face = n == 4 || (exact && n <= 8 && (n != 5 || d < 12));
  BOOST_TEST(Count(converter.Shape(), TopAbs_FACE) == (one_face ? 1 : n));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(sweep)

/// A seeded quarter of the small cases, or with OCC_SPATCH_FULL_SWEEP set, all of them.
BOOST_AUTO_TEST_CASE(EveryPatchConverts) {
  const bool full = std::getenv("OCC_SPATCH_FULL_SWEEP") != nullptr;
  Random random(11);
  for (int n = 3; n <= 16; ++n) {
    for (int d = 1; d <= 12 && LabelCount(n, d) <= (full ? 20'000 : 2'000); ++d) {
      if (full || random() < -0.5) CheckConverts(n, d);
    }
  }
}

BOOST_AUTO_TEST_CASE(TheEdgesOfEachFormConvert) {
  for (const auto& [n, d] : {std::pair(3, 25),
                             {3, 26},
                             {4, 22},
                             {5, 8},
                             {5, 11},
                             {5, 12},
                             {6, 6},
                             {6, 8},
                             {7, 3},
                             {8, 3},
                             {8, 5},
                             {9, 4},
                             {15, 2},
                             {23, 1},
                             {24, 1},
                             {32, 1}}) {
    CheckConverts(n, d);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
