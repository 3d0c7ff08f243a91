#include <cmath>

#include "occ_spatch/bernstein/spline_values.hpp"
#include "occ_spatch/convert/paper_route.hpp"
#include "occ_spatch/convert/sheets.hpp"
#include "occ_spatch/patch/net.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

std::vector<double> ValueOf(const BezierSimplex& simplex, const std::vector<double>& at) {
  std::vector<double> sum(simplex.Dimension());
  ForEachLabel(simplex.arity, simplex.degree, [&](const Label& label, int index) {
    double blend = Multinomial(label);
    for (int i = 0; i < simplex.arity; ++i) blend *= std::pow(at[i], label[i]);
    for (int c = 0; c < Size(sum); ++c) sum[c] += blend * simplex.points(index, c);
  });
  return sum;
}

/// The Wachspress coordinates of the unit square.
std::vector<double> Bilinear(double u, double v) {
  return {(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(routes)

BOOST_AUTO_TEST_CASE(InverseWachspressGivesBarycentricCoordinates) {
  const std::vector<double> at =
      ValueOf(InverseWachspress4(MakeLayout(5, Cover::PaperBox).chart), Bilinear(0.2, 0.7));
  BOOST_TEST(at == std::vector({0.2, 0.7, 0.1}), boost::test_tools::tolerance(1e-14)
                                                     << boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(ThePolarizedSimplexGivesWachspressCoordinates) {
  for (int n = 3; n <= 9; ++n) {
    const std::vector<double> w = ValueOf(WachspressSimplex(Domain(n)), {0.6, 0.35, 0.05});
    // Each wᵢ·hᵢ₋₁·hᵢ is the same product, and the coordinates reproduce the point.
    const gp_XY point(0.2, -0.3);
    gp_XY miss;
    const auto area = [&](int i) { return (Corner(n, i) - point) ^ (Corner(n, i + 1) - point); };
    for (int i = 0; i < n; ++i) {
      miss += w[i] * (Corner(n, i) - point);
      BOOST_TEST(std::abs(w[i] * area(i - 1) * area(i) / (w[0] * area(-1) * area(0)) - 1) < 1e-13);
    }
    BOOST_TEST(miss.Modulus() < 1e-14);
  }
}

BOOST_AUTO_TEST_CASE(TheChangeOfCoordinatesUndoesHomogenizing) {
  const std::vector<Point4> net{{0.5, 0.25, -1, 2}, {1, 0, 0, 1}, {0, 1, 0.5, 0.5}};
  BOOST_TEST(HomogenizedSimplex(3, 1, net).points(0, 3) == 2.25);
  BOOST_TEST((ChangeCoordinates(HomogenizedSimplex(3, 1, net)) == net));
}

BOOST_AUTO_TEST_CASE(TheFourSidedPatchAndItsTensorFormAreTheSPatch) {
  const SPatch patch = Scaled(NoisyPatch(5, 3, {2, 2, 0.1}), 0.01);
  const std::vector<Point4> quad =
      FourSidedPatch(5, 3, patch.Net(), MakeLayout(5, Cover::PaperBox).chart);
  const TensorNet tensor = TensorForm(9, quad);
  const double u = 0.3;
  const double v = 0.65;
  Point4 from_quad{};
  ForEachLabel(4, 9, [&](const Label& s, int index) {
    double blend = Multinomial(s);
    for (int i = 0; i < 4; ++i) blend *= std::pow(Bilinear(u, v)[i], s[i]);
    AddScaled(from_quad, blend, quad[index]);
  });
  Point4 from_tensor{};
  for (int k = 0; k < 100; ++k) {
    AddScaled(from_tensor,
              BernsteinValues<0>(9, u).of[0][k / 10] * BernsteinValues<0>(9, v).of[0][k % 10],
              tensor.Cells()[k]);
  }
  const gp_Pnt truth = Reference(patch, {2 * u - 1, 2 * v - 1});
  BOOST_TEST(truth.Distance(Projected(from_quad)) < 1e-14);
  BOOST_TEST(truth.Distance(Projected(from_tensor)) < 1e-14);
}

BOOST_AUTO_TEST_CASE(BothRoutesGiveTheSameNet) {
  for (const auto& [n, d] : {std::pair(3, 1),
                             {3, 7},
                             {3, 20},
                             {4, 1},
                             {4, 6},
                             {5, 1},
                             {5, 3},
                             {5, 5},
                             {5, 8},
                             {6, 2},
                             {6, 5},
                             {7, 3},
                             {8, 2},
                             {11, 2}}) {
    for (const Cover cover :
         n == 4 ? std::vector{Cover::SideLines} : std::vector{Cover::TightBox, Cover::PaperBox}) {
      BOOST_TEST_INFO_SCOPE(n << " sides, depth " << d << ", cover " << static_cast<int>(cover));
      Plans plans(cover == Cover::PaperBox ? 1 : 2);  // With the route kept, and without.
      const SPatch patch = NoisyPatch(n, d, {5, 2, d % 2 == 1 ? 0.1 : 0});
      const std::vector<Point4> direct =
          ExactSheets(patch, cover, Method::Direct, plans).nets[0].Cells();
      const std::vector<Point4> composed =
          ExactSheets(patch, cover, Method::Compose, plans).nets[0].Cells();
      BOOST_REQUIRE(direct.size() == composed.size());
      double difference = 0;
      double largest = 0;
      for (int k = 0; k < 4 * Size(direct); ++k) {
        difference = std::max(difference, std::abs(direct[k / 4][k % 4] - composed[k / 4][k % 4]));
        largest = std::max(largest, std::abs(direct[k / 4][k % 4]));
      }
      BOOST_TEST(difference < 1e-12 * largest);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
