#include <cmath>
#include <map>

#include "occ_spatch/bernstein/bezier.hpp"
#include "occ_spatch/bernstein/simplex.hpp"
#include "occ_spatch/patch/net.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

BezierSimplex RandomSimplex(int arity, int degree, int dimension, Random& random) {
  BezierSimplex simplex(arity, degree, dimension);
  for (double& value : simplex.points.Cells()) value = random();
  return simplex;
}

/// The paper's blossom of F, at control points of G, by its recursive definition.
double Blossom(const BezierSimplex& f, const BezierSimplex& g, const std::vector<int>& arguments,
               int first, Label& label, int coordinate) {
  if (first == Size(arguments)) return f.points(LabelIndex(label), coordinate);
  double sum = 0;
  for (int i = 0; i < f.arity; ++i) {
    ++label[i];
    sum += g.points(arguments[first], i) * Blossom(f, g, arguments, first + 1, label, coordinate);
    --label[i];
  }
  return sum;
}

/// The plain formula: a sum over every sequence of d_F labels of G, each of which adds up to d_G.
BezierSimplex ComposePlainly(const BezierSimplex& f, const BezierSimplex& g) {
  std::vector<Label> labels;
  ForEachLabel(g.arity, g.degree, [&](const Label& label, int) { labels.push_back(label); });
  BezierSimplex h(g.arity, f.degree * g.degree, f.Dimension());
  for (int code = 0; code < std::pow(Size(labels), f.degree); ++code) {
    std::vector<int> sequence;
    Label sum(g.arity);
    double factor = 1;
    for (int k = 0, rest = code; k < f.degree; ++k, rest /= Size(labels)) {
      sequence.push_back(rest % Size(labels));
      factor *= Multinomial(labels[sequence.back()]);
      for (int i = 0; i < g.arity; ++i) sum[i] += labels[sequence.back()][i];
    }
    for (int c = 0; c < f.Dimension(); ++c) {
      Label start(f.arity);
      h.points(LabelIndex(sum), c) +=
          factor / Multinomial(sum) * Blossom(f, g, sequence, 0, start, c);
    }
  }
  return h;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(bernstein)

BOOST_AUTO_TEST_CASE(LabelsAreCountedOrderedAndRanked) {
  for (const auto& [n, d] : {std::pair(3, 1), {3, 40}, {5, 8}, {12, 4}, {32, 3}}) {
    Label last;
    int count = 0;
    bool right = true;
    ForEachLabel(n, d, [&](const Label& label, int index) {
      right &= LabelIndex(label) == index && (last.empty() || label < last);
      last = label;
      ++count;
    });
    BOOST_TEST(right);
    BOOST_TEST(count == LabelCount(n, d));
  }
  BOOST_TEST(LabelCount(5, 8) == 495);
}

BOOST_AUTO_TEST_CASE(MultinomialsOutgrowSixtyFourBits) {
  BOOST_TEST(Multinomial({2, 1, 3}) == 60);
  BOOST_TEST(Multinomial(Label(25, 1)) / 15511210043330985984000000.0 == 1,
             boost::test_tools::tolerance(1e-14));
}

BOOST_AUTO_TEST_CASE(AlgorithmOneEqualsThePlainFormula) {
  Random random(3);
  // The arity and the degree of F, and then of G.
  for (const auto& [n, d, m, e] : std::vector<std::array<int, 4>>{
           {3, 1, 4, 1}, {3, 3, 4, 1}, {5, 2, 3, 3}, {4, 3, 4, 2}, {3, 4, 3, 2}}) {
    const BezierSimplex f = RandomSimplex(n, d, 6, random);
    const BezierSimplex g = RandomSimplex(m, e, n, random);
    const std::vector<double> fast = Compose(f, g).points.Cells();
    const std::vector<double> plain = ComposePlainly(f, g).points.Cells();
    BOOST_REQUIRE(fast.size() == plain.size());
    double most = 0;
    for (int k = 0; k < Size(fast); ++k) most = std::max(most, std::abs(fast[k] - plain[k]));
    BOOST_TEST(most < 1e-13);
  }
}

BOOST_AUTO_TEST_CASE(ASegmentKeepsTheCurve) {
  const double w = std::sqrt(0.5);
  const BezierCurve arc{{1, 0, 0, 1}, {w, w, 0, w}, {0, 1, 0, 1}};
  for (const double t : {0.0, 0.3, 1.0}) {
    BOOST_TEST(std::abs(PointOn(arc, t).Modulus() - 1) < 1e-15);
    BOOST_TEST((PointOn(Segment(arc, 0.2, 0.7), t) - PointOn(arc, 0.2 + 0.5 * t)).Modulus() <
               1e-15);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
