#include "occ_spatch/construct/biharmonic.hpp"

#include <Eigen/IterativeLinearSolvers>
#include <Eigen/SparseCore>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/bernstein/labels.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {

std::vector<gp_XYZ> FillBiharmonic(int sides, int depth, const PartialNet& known) {
  const int count = Size(known);
  std::vector<gp_XYZ> net(count);
  std::vector<int> column(count, -1);
  int unknowns = 0;
  for (int s = 0; s < count; ++s) {
    net[s] = known[s].value_or(gp_XYZ());
    if (!known[s]) column[s] = unknowns++;
  }
  if (unknowns == 0) return net;

  // L is symmetric, so these are the normal equations of min |LP|². Conjugate gradients solve that
  // in few steps, while a factorization fills in badly: the graph has n − 1 dimensions.
  std::vector<Eigen::Triplet<double>> entries;
  Eigen::MatrixX3d right = Eigen::MatrixX3d::Zero(count, 3);
  const auto add = [&](int row, int label, double factor) {
    if (column[label] >= 0) {
      entries.emplace_back(row, column[label], factor);
    } else {
      right.row(row) -= factor * Eigen::RowVector3d(net[label].GetData());
    }
  };
  std::vector<int> degrees(count);
  ForEachLink(sides, depth, [&](int a, int b) {
    add(a, b, -1);
    add(b, a, -1);
    ++degrees[a];
    ++degrees[b];
  });
  for (int s = 0; s < count; ++s) add(s, s, degrees[s]);
  Eigen::SparseMatrix<double> laplacian(count, unknowns);
  laplacian.setFromTriplets(entries.begin(), entries.end());

  Eigen::LeastSquaresConjugateGradient<Eigen::SparseMatrix<double>> solver(laplacian);
  solver.setTolerance(1e-14);
  solver.setMaxIterations(4000);
  for (int c = 0; c < 3; ++c) {
    const Eigen::VectorXd solution = solver.solve(right.col(c));
    if (solver.error() > 1e-10) throw Error("the solve for the patch's interior did not converge");
    for (int s = 0; s < count; ++s) {
      if (column[s] >= 0) net[s].SetCoord(c + 1, solution[column[s]]);
    }
  }
  return net;
}

}  // namespace occ_spatch
