// The parts of the fitter, each against a second route.

#include <random>

#include "occ_spatch/fair/curvature.hpp"
#include "occ_spatch/fair/spatch_basis.hpp"
#include "occ_spatch/patch/domain.hpp"
#include "tests/unit/check.hpp"

namespace occ_spatch::test {
namespace {

Eigen::MatrixXd RandomMatrix(int rows, int columns, unsigned seed) {
  std::mt19937 random(seed);
  Eigen::MatrixXd matrix(rows, columns);
  for (int k = 0; k < matrix.size(); ++k)
    matrix(k) = static_cast<double>(random()) / 2147483648.0 - 1;
  return matrix;
}

/// The squares of II and of its derivative, which no frame changes.
Eigen::Vector2d Invariants(const LocalShape& s) {
  const auto square = [](double x) { return x * x; };
  return {
      square(s.Second(0)) + 2 * square(s.Second(1)) + square(s.Second(2)),
      square(s.Third(0)) + 3 * square(s.Third(1)) + 3 * square(s.Third(2)) + square(s.Third(3))};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fitter)

BOOST_AUTO_TEST_CASE(ABandSolvesItsEquations) {
  for (const auto& [size, band] : {std::pair(5, 5), {50, 50}, {70, 9}, {131, 40}}) {
    const Eigen::MatrixXd entries = RandomMatrix(size, size, size);
    const Eigen::MatrixX3d x = RandomMatrix(size, 3, 1);
    Eigen::VectorXd right = Eigen::VectorXd::Zero(size);
    BandMatrix matrix(size, band);
    for (int j = 0; j < size; ++j) {
      for (int i = j; i < std::min(size, j + band); ++i) {
        matrix(i, j) = entries(i, j) + (i == j ? band + 1 : 0);
        right(i) += matrix(i, j) * x(j, 0);
        if (i > j) right(j) += matrix(i, j) * x(i, 0);
      }
    }
    BOOST_TEST(((matrix * x).col(0) - right).norm() < 1e-11);
    BOOST_REQUIRE(matrix.Solve(right));
    BOOST_TEST((right - x.col(0)).norm() < 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(CurvatureDoesNotVaryOnACylinder) {
  // The unit cylinder at the angle a = u + v², and the height v + u³ + u·v.
  SurfaceJet jet;
  jet << 1, 0, 0, -1, 0, 0, 0, 0, -2, 0,  //
      0, 1, 0, 0, 0, 2, -1, 0, 0, 0,      //
      0, 0, 1, 0, 1, 0, 6, 0, 0, 0;
  BOOST_TEST((Invariants(LocalShape(jet, {0.6, 0.8})) - Eigen::Vector2d(1, 0)).norm() < 1e-14);
}

BOOST_AUTO_TEST_CASE(GradientsMatchDifferences) {
  const SurfaceJet jet = RandomMatrix(3, 10, 5);
  const SurfaceJet change = RandomMatrix(3, 10, 6);
  const LocalShape shape(jet, {1, 0});
  SurfaceJet second = SurfaceJet::Zero();
  SurfaceJet third = SurfaceJet::Zero();
  for (int k = 0; k < 3; ++k)
    second += (k == 1 ? 4 : 2) * shape.Second(k) * shape.SecondGradient(k);
  for (int k = 0; k < 4; ++k)
    third += (k % 3 == 0 ? 2 : 6) * shape.Third(k) * shape.ThirdGradient(k);
  const Eigen::Vector2d difference = (Invariants(LocalShape(jet + 1e-6 * change, {1, 0})) -
                                      Invariants(LocalShape(jet - 1e-6 * change, {1, 0}))) /
                                     2e-6;
  BOOST_TEST(std::abs(shape.Global(second).cwiseProduct(change).sum() / difference(0) - 1) < 1e-6);
  BOOST_TEST(std::abs(shape.Global(third).cwiseProduct(change).sum() / difference(1) - 1) < 1e-6);
}

BOOST_AUTO_TEST_CASE(TheBasisIsTheSPatchOfItsNet) {
  for (const auto& [sides, depth, count] :
       {std::tuple(3, 6, 28), {4, 5, 36}, {5, 4, 41}, {6, 4, 63}}) {
    const Domain domain(sides);
    RimLoop rim(sides + 1);
    for (int i = 0; i <= sides; ++i) {
      rim[i].uv = domain.Vertex(i);
      rim[i].point = Lifted(rim[i].uv);
    }
    const SPatchBasis basis(sides, depth, rim);
    BOOST_REQUIRE(basis.Functions().count == count);
    const Eigen::MatrixX3d coefficients = RandomMatrix(count, 3, sides);
    const Eigen::MatrixX3d net = basis.Net(coefficients);
    std::vector<gp_Pnt> points(net.rows());
    for (int k = 0; k < Size(points); ++k) points[k] = {net(k, 0), net(k, 1), net(k, 2)};
    const SPatch patch(sides, depth, points);
    for (const gp_XY& at : {gp_XY(0.2, -0.3), domain.OnSide(1, 0.3), domain.Vertex(2)}) {
      BasisJets jets;
      basis.Evaluate(at, 1, jets);
      BOOST_TEST(std::abs(jets.values.col(0).dot(coefficients.col(0)) - Reference(patch, at).X()) <
                 1e-9);
      BOOST_TEST(std::abs(jets.values.col(2).dot(coefficients.col(2)) - patch.D1(at).dy.Z()) <
                 1e-8);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace occ_spatch::test
