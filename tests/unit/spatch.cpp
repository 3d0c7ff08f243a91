#include <cmath>
#include <limits>

#include "occ_spatch/patch/evaluate.hpp"
#include "occ_spatch/patch/net.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {

BOOST_AUTO_TEST_SUITE(spatch)

BOOST_AUTO_TEST_CASE(ValuesDerivativesAndBoundariesFollowTheDefinition) {
  for (const auto& [n, d] : {std::pair(3, 1), {3, 40}, {4, 3}, {5, 8}, {7, 2}, {12, 3}, {32, 2}}) {
    BOOST_TEST_INFO_SCOPE(n << " sides, depth " << d);
    const SPatch patch = NoisyPatch(n, d, {7, 2, 0.4});
    const std::vector<gp_XY> samples = DomainSamples(n);
    const std::vector<gp_XYZ> batch = Evaluate(patch, samples);
    double value = 0;
    double slope = 0;
    for (int k = 0; k < Size(samples); ++k) {
      const gp_XY& at = samples[k];
      const gp_Pnt truth = Reference(patch, at);
      const SPatch::Derivatives d1 = patch.D1(at);
      value = std::max({value, truth.Distance(patch.Value(at)), truth.Distance(batch[k]),
                        truth.Distance(d1.point)});
      for (const auto& [step, derivative] :
           {std::pair(gp_XY(1e-7, 0), d1.dx), {gp_XY(0, 1e-7), d1.dy}}) {
        const gp_Vec difference(Reference(patch, at - step), Reference(patch, at + step));
        slope =
            std::max(slope, (difference / 2e-7 - derivative).Magnitude() / derivative.Magnitude());
      }
    }
    for (int i = 0; i < n; ++i) {
      value = std::max(
          value, Reference(patch, OnSide(n, i, 0.3)).Distance(PointOn(patch.Boundary(i), 0.3)));
    }
    BOOST_TEST(value < 2e-12);
    BOOST_TEST(slope < 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(DepthOneOnThePolygonIsTheIdentity) {
  std::vector<gp_Pnt> corners(7);
  for (int i = 0; i < 7; ++i) corners[i] = {Corner(7, i).X(), Corner(7, i).Y(), 0};
  const SPatch patch(7, 1, corners);
  BOOST_TEST(!patch.IsRational());
  BOOST_TEST(patch.Value({0.3, -0.4}).Distance({0.3, -0.4, 0}) < 1e-15);
  BOOST_TEST(patch.Point({0, 0, 1, 0, 0, 0, 0}).Distance(corners[2]) == 0);
}

BOOST_AUTO_TEST_CASE(ReversingMirrorsTheDomain) {
  const SPatch patch = NoisyPatch(5, 3);
  BOOST_TEST(Reversed(patch).Value({0.2, -0.5}).Distance(patch.Value({0.2, 0.5})) < 1e-13);
}

BOOST_AUTO_TEST_CASE(BadNetsAreRefused) {
  const std::vector<gp_Pnt> triangle{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
  CHECK_FAILS(SPatch::Labels(2, 1), "3 to 32 sides, not 2");
  CHECK_FAILS(SPatch::Labels(3, 41), "a depth of 1 to 40, not 41");
  CHECK_FAILS(SPatch::Labels(32, 40), "the limit is 500000");
  CHECK_FAILS(SPatch(3, 2, triangle), "need 6 control points, not 3");
  CHECK_FAILS(SPatch(3, 1, triangle, {1, 1}), "3 control points have 2 weights");
  CHECK_FAILS(SPatch(3, 1, triangle, {1, 0, 1}), "the weight 0 is not positive");
  CHECK_FAILS(SPatch(3, 1, triangle, {1, std::nan(""), 1}), "not finite");
  CHECK_FAILS(SPatch(3, 1, {{0, 0, 0}, {2e9, 0, 0}, {0, 1, 0}}), "beyond ±1e+09");
  CHECK_FAILS(SPatch(3, 1, {{1, 2, 3}, {1, 2, 3}, {1, 2, 3}}), "collapses to a point");
  CHECK_FAILS(SPatch(3, 1, {{0, 0, 0}, {1, 2, 3}, {2, 4, 6}}), "collapses to a curve");
  CHECK_FAILS(SPatch(3, 1, triangle).Point({1, 1, 0}), "add up to 1");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
