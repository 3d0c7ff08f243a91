#include "occ_spatch/construct/biharmonic.hpp"

#include <Eigen/IterativeLinearSolvers>
#include <algorithm>
#include <numeric>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/bernstein/labels.hpp"
#include "occ_spatch/error.hpp"

namespace occ_spatch {
class Bilaplacian;
}  // namespace occ_spatch

template <>
struct Eigen::internal::traits<occ_spatch::Bilaplacian> : traits<SparseMatrix<double>> {};

namespace occ_spatch {

/// L² on the free labels, as an operator for Eigen's solvers. A vector has x, y, z for each label,
/// and zeros for a known one.
///
/// The graph has n − 1 dimensions, so a factorization fills in badly, while conjugate gradients
/// need few steps. L² is never formed: it has many times the entries of L.
class Bilaplacian : public Eigen::EigenBase<Bilaplacian> {
 public:
  using Scalar = double;
  using RealScalar = double;
  using StorageIndex = int;
  enum {
    ColsAtCompileTime = Eigen::Dynamic,
    MaxColsAtCompileTime = Eigen::Dynamic,
    IsRowMajor = 0
  };

  Bilaplacian(int sides, int depth, const PartialNet& known) : starts_(2 * known.size() + 1) {
    std::vector<std::pair<int, int>> links;
    ForEachLink(sides, depth, [&](int a, int b) {
      const auto& [low, high] = links.emplace_back(std::minmax(a, b));
      ++starts_[2 * low + 1];
      ++starts_[2 * high];
    });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    neighbours_.resize(starts_.back());
    for (const auto& [low, high] : links) {
      neighbours_[--starts_[2 * low + 1]] = 3 * high;
      neighbours_[--starts_[2 * high]] = 3 * low;
    }
    for (int s = 0; s < Size(known); ++s) {
      all_.push_back(s);
      if (!known[s]) free_.push_back(s);
    }
  }

  Eigen::Index rows() const { return 3 * Eigen::Index{Size(all_)}; }
  Eigen::Index cols() const { return rows(); }
  Eigen::VectorXd operator*(const Eigen::VectorXd& x) const { return L(L(x, all_), free_); }

  /// Roughly L⁻¹x on the free labels, by one sweep of over-relaxation forwards and one back.
  Eigen::VectorXd Relaxed(const Eigen::VectorXd& x) const {
    constexpr double kOver = 1.3;
    Eigen::VectorXd y = Eigen::VectorXd::Zero(x.size());
    for (const Eigen::Index s : free_)
      y.segment<3>(3 * s) = kOver / Degree(s) * (x.segment<3>(3 * s) + Sum(y, 2 * s, 1));
    for (int k = Size(free_) - 1; k >= 0; --k) {
      const Eigen::Index s = free_[k];
      y.segment<3>(3 * s) += kOver / Degree(s) * Sum(y, 2 * s + 1, 1);
    }
    return y;
  }

 private:
  double Degree(Eigen::Index s) const { return starts_[2 * s + 2] - starts_[2 * s]; }

  Eigen::Vector3d Sum(const Eigen::VectorXd& x, Eigen::Index first_list, int lists) const {
    Eigen::Vector3d sum = Eigen::Vector3d::Zero();
    for (int k = starts_[first_list]; k < starts_[first_list + lists]; ++k)
      sum += x.segment<3>(neighbours_[k]);
    return sum;
  }

  Eigen::VectorXd L(const Eigen::VectorXd& x, const std::vector<int>& labels) const {
    Eigen::VectorXd y = Eigen::VectorXd::Zero(x.size());
    for (const Eigen::Index s : labels)
      y.segment<3>(3 * s) = Degree(s) * x.segment<3>(3 * s) - Sum(x, 2 * s, 2);
    return y;
  }

  std::vector<int>
      starts_;  // List 2s has the neighbours before label s, and list 2s + 1 those after.
  std::vector<int> neighbours_;
  std::vector<int> all_;
  std::vector<int> free_;
};

namespace {

/// A preconditioner that cuts the steps to a fifth.
class TwiceRelaxed : public Eigen::IdentityPreconditioner {
 public:
  void compute(const Bilaplacian& matrix) { matrix_ = &matrix; }
  Eigen::VectorXd solve(const Eigen::VectorXd& x) const {
    return matrix_->Relaxed(matrix_->Relaxed(x));
  }

 private:
  const Bilaplacian* matrix_ = nullptr;
};

}  // namespace

std::vector<gp_XYZ> FillBiharmonic(int sides, int depth, const PartialNet& known) {
  Eigen::VectorXd values(3 * Size(known));
  for (Eigen::Index s = 0; s < Size(known); ++s)
    values.segment<3>(3 * s) = Eigen::Vector3d(known[s].value_or(gp_XYZ()).GetData());
  if (!std::all_of(known.begin(), known.end(),
                   [](const auto& point) { return point.has_value(); })) {
    const Bilaplacian bilaplacian(sides, depth, known);
    Eigen::ConjugateGradient<Bilaplacian, Eigen::Lower | Eigen::Upper, TwiceRelaxed> solver(
        bilaplacian);
    solver.setTolerance(1e-13);
    solver.setMaxIterations(4000);
    const Eigen::VectorXd correction = solver.solve(bilaplacian * values);
    if (solver.error() > 1e-10)
      throw Error(ErrorCode::Internal, "the solve for the patch's interior did not converge");
    values -= correction;
  }
  std::vector<gp_XYZ> net(known.size());
  for (Eigen::Index s = 0; s < Size(net); ++s)
    net[s] = {values[3 * s], values[3 * s + 1], values[3 * s + 2]};
  return net;
}

}  // namespace occ_spatch
