#include <cmath>
#include <map>

#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

/// The largest distance from the ribbons' boundaries, and from their unit normals.
Joint Mismatch(const SPatch& patch, const std::vector<Ribbon>& ribbons) {
  Joint worst;
  for (int i = 0; i < Size(ribbons); ++i) {
    const Ribbon& ribbon = ribbons[i];
    std::vector<gp_Pnt> steps;
    for (int j = 1; j < Size(ribbon.boundary); ++j)
      steps.emplace_back(ribbon.boundary[j].XYZ() - ribbon.boundary[j - 1].XYZ());
    for (const double t : {0.0, 0.13, 0.5, 0.92}) {
      const SPatch::Derivatives d = patch.D1(OnSide(patch.Sides(), i, t));
      const gp_XYZ point = CurvePoint(ribbon.boundary, t);
      worst.gap = std::max(worst.gap, d.point.Distance(point));
      if (ribbon.inner.empty()) continue;
      const gp_XYZ normal =
          (CurvePoint(steps, t) ^ (CurvePoint(ribbon.inner, t) - point)).Normalized();
      worst.kink = std::max(worst.kink, ((d.dx ^ d.dy).Normalized().XYZ() - normal).Modulus());
    }
  }
  return worst;
}

std::vector<Ribbon> WithoutInnerRows(std::vector<Ribbon> ribbons) {
  for (Ribbon& ribbon : ribbons) ribbon.inner.clear();
  return ribbons;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(ribbons)

BOOST_AUTO_TEST_CASE(PatchesMatchTheirRibbons) {
  for (int n = 3; n <= 8; ++n) {
    for (const int d : {2, 3, 5}) {
      BOOST_TEST_INFO_SCOPE(n << " sides, degree " << d);
      const std::vector<Ribbon> frame = RandomFrame(std::vector(n, d), n + d);
      const SPatch patch = FromRibbons(frame);
      BOOST_TEST(patch.Depth() == (n == 4 ? d : d + 3));
      BOOST_TEST(Mismatch(patch, frame).gap < 1e-12);
      BOOST_TEST(Mismatch(patch, frame).kink < 1e-12);
      const SPatch outline = FromRibbons(WithoutInnerRows(frame));
      BOOST_TEST(outline.Depth() == d);
      BOOST_TEST(Mismatch(outline, WithoutInnerRows(frame)).gap < 1e-12);
    }
  }
}

BOOST_AUTO_TEST_CASE(SidesOfDifferentDegreesAreRaised) {
  for (const std::vector<int>& degrees : {std::vector{3, 5, 3, 5}, {3, 4, 5, 3, 4}, {3, 3, 6}}) {
    const std::vector<Ribbon> frame = RandomFrame(degrees, 2);
    const Joint mismatch = Mismatch(FromRibbons(frame), frame);
    BOOST_TEST(mismatch.gap < 1e-12);
    BOOST_TEST(mismatch.kink < 1e-12);
    BOOST_TEST(Mismatch(FromRibbons(WithoutInnerRows(frame)), WithoutInnerRows(frame)).gap < 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(TheInteriorIsBiharmonic) {
  const SPatch patch = FromRibbons(RandomFrame({3, 3, 3, 3, 3}, 1));
  using Field = std::map<SPatch::Label, gp_XYZ>;
  const auto laplacian = [](const Field& field) {
    Field result;
    for (const auto& [label, value] : field) {
      for (int move = 0; move < 10; ++move) {
        SPatch::Label other = label;
        --other[move / 2];
        ++other[(move / 2 + (move % 2 == 0 ? 1 : 4)) % 5];
        if (field.count(other) > 0) result[label] += value - field.at(other);
      }
    }
    return result;
  };
  Field net;
  for (const SPatch::Label& label : SPatch::Labels(5, 6)) net[label] = patch.Point(label).XYZ();
  for (const auto& [label, value] : laplacian(laplacian(net))) {
    bool in_panel = false;
    for (int i = 0; i < 5; ++i) in_panel |= label[i] + label[(i + 1) % 5] >= 5;
    if (!in_panel) BOOST_TEST(value.Modulus() < 1e-10);
  }
}

BOOST_AUTO_TEST_CASE(CommonFramesLeaveAsOneExactFace) {
  for (const auto& [n, d] : {std::pair(6, 5), {7, 3}}) {
    const SPatch patch = FromRibbons(RandomFrame(std::vector(n, d), 4));
    BOOST_TEST(Compare(Converter(patch).Face(), patch).deviation < 1e-12 * SizeOf(patch));
  }
}

BOOST_AUTO_TEST_CASE(DisagreementNamesTheCornerAndTheSize) {
  const auto spoiled = [](int row, int column) {
    std::vector<Ribbon> frame = RandomFrame({4, 4, 4, 4, 4}, 1);
    (row == 0 ? frame[2].boundary : frame[2].inner)[column].Translate(gp_Vec(0, 0, 0.25));
    return frame;
  };
  CHECK_FAILS(FromRibbons(spoiled(0, 0)), "sides 1 and 2 disagree at corner 2");
  CHECK_FAILS(FromRibbons(spoiled(0, 0)), "by 0.25 in their position");
  CHECK_FAILS(FromRibbons(spoiled(0, 1)), "by 0.25 in their tangent");
  CHECK_FAILS(FromRibbons(spoiled(1, 3)), "at corner 3");
  CHECK_FAILS(FromRibbons(spoiled(1, 3)), "by 0.25 in their twist");
  std::vector<Ribbon> frame = RandomFrame({3, 3, 3}, 1);
  frame[1].inner.clear();
  CHECK_FAILS(FromRibbons(frame), "side 1 has 0 inner points, not 4");
  CHECK_FAILS(FromRibbons({}), "3 to 32 sides, not 0");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
