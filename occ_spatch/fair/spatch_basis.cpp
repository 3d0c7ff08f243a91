#include "occ_spatch/fair/spatch_basis.hpp"

#include <Eigen/Cholesky>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "occ_spatch/base/memo.hpp"
#include "occ_spatch/bernstein/labels.hpp"
#include "occ_spatch/bernstein/vectorized.hpp"
#include "occ_spatch/fair/curvature.hpp"
#include "occ_spatch/fair/taylor.hpp"
#include "occ_spatch/patch/domain.hpp"

namespace occ_spatch {
namespace {

// A coordinate below this is a zero on a side, but for rounding. Made exact, it prunes the walk.
constexpr double kZeroCoordinate = 1e-14;
// With fewer nodes each way, a kite could bend between them unseen.
constexpr int kLeastKiteNodes = 3;
// A square's sides leave the shear of the metric open. This share of the diagonal settles it.
constexpr double kShearGuard = 1e-13;
// A metric whose determinant is below this share of its squared trace has collapsed to a line.
constexpr double kCollapsedMetric = 1e-9;

int SpanOfBernstein(int n, int d) {
  if (n == 3) return (d + 1) * (d + 2) / 2;
  return ((n * n - 5 * n + 8) * d * d - (n * n - 9 * n + 12) * d) / 4 + 1;
}

/// Visits the Bernstein polynomials at a point, with their positions. On a side of the polygon most
/// vanish to the order asked for, and those are passed over in whole branches.
template <int kOrder, class Visit>
class BernsteinWalk {
 public:
  using Number = Taylor<kOrder>;

  BernsteinWalk(const Domain& domain, int depth, const gp_XY& uv, const Visit& visit)
      : sides_(domain.Sides()), depth_(depth), powers_(sides_ * (depth + 1)), visit_(visit) {
    Number x{{uv.X()}};
    Number y{{uv.Y()}};
    if constexpr (kOrder > 0) x.terms[1] = y.terms[2] = 1;
    const Number one{{1}};
    std::vector<Number> lambda(sides_);
    domain.Wachspress(x, y, one, lambda.data());
    for (int i = 0; i < sides_; ++i) {
      if (std::abs(lambda[i].terms[0]) < kZeroCoordinate) lambda[i].terms[0] = 0;
      Power(i, 0) = one;
      for (int k = 1; k <= depth; ++k) Power(i, k) = Power(i, k - 1) * lambda[i];
    }
    Descend(0, depth, one);
  }

 private:
  Number& Power(int i, int k) { return powers_[i * (depth_ + 1) + k]; }

  void Descend(int i, int rest, const Number& product) {
    if (product.terms == Number().terms) {
      position_ += static_cast<int>(LabelCount(sides_ - i, rest));
    } else if (rest == 0 || i == sides_ - 1) {
      const Number value = rest == 0 ? product : product * Power(i, rest);
      if (value.terms != Number().terms) visit_(position_, value);
      ++position_;
    } else {
      for (int k = rest; k > 0; --k)
        Descend(i + 1, rest - k, product * Power(i, k) * Binomial(rest, k));
      Descend(i + 1, rest, product);
    }
  }

  int sides_;
  int depth_;
  int position_ = 0;
  std::vector<Number> powers_;
  const Visit& visit_;
};

/// Gauss's rule on the kite of each vertex.
std::vector<QuadratureNode> KiteRule(const Domain& domain, int least_nodes) {
  const auto& rule = GaussRule(std::max(
      kLeastKiteNodes, static_cast<int>(std::ceil(std::sqrt(1.0 * least_nodes / domain.Sides())))));
  std::vector<QuadratureNode> nodes;
  for (int i = 0; i < domain.Sides(); ++i) {
    const gp_XY a = domain.OnSide(i - 1, 0.5);
    const gp_XY b = domain.OnSide(i, 0.5);
    const gp_XY twist = domain.Vertex(i) - a - b;
    for (const auto& [s, s_weight] : rule) {
      for (const auto& [t, t_weight] : rule) {
        const double area = (a + t * twist) ^ (b + s * twist);
        nodes.push_back({s * a + t * b + s * t * twist, s_weight * t_weight * area, {}});
      }
    }
  }
  return nodes;
}

/// Gram–Schmidt with pivots: replaces the columns by the `rank` orthonormal ones Q that span them,
/// and returns R with A = Q·R.
Eigen::MatrixXd Orthonormalize(Eigen::MatrixXd& a, int rank) {
  Eigen::MatrixXd q(a.rows(), rank);
  Eigen::MatrixXd r(rank, a.cols());
  for (int k = 0; k < rank; ++k) {
    Eigen::Index pivot = 0;
    a.colwise().squaredNorm().maxCoeff(&pivot);
    q.col(k) = a.col(pivot).normalized();
    for (Eigen::Index j = 0; j < a.cols(); ++j) {
      r(k, j) = q.col(k).dot(a.col(j));
      a.col(j) -= r(k, j) * q.col(k);
    }
  }
  a = q;
  return r;
}

/// The inverse root of the metric G that best gives each step along the rim its true length.
Eigen::Matrix2d IsometryOf(const RimLoop& rim) {
  Eigen::Matrix3d matrix = Eigen::Matrix3d::Zero();
  Eigen::Vector3d right = Eigen::Vector3d::Zero();
  double length = 0;
  double perimeter = 0;
  for (int k = 1; k < Size(rim); ++k) {
    const gp_XY step = rim[k].uv - rim[k - 1].uv;
    const double chord = (rim[k].point - rim[k - 1].point).Modulus();
    if (step.SquareModulus() == 0 || chord == 0) continue;
    const Eigen::Vector3d row =
        Eigen::Vector3d(step.X() * step.X(), 2 * step.X() * step.Y(), step.Y() * step.Y()) /
        (chord * chord);
    matrix += step.Modulus() * row * row.transpose();
    right += step.Modulus() * row;
    length += chord;
    perimeter += step.Modulus();
  }
  matrix.diagonal() *= 1 + kShearGuard;
  const Eigen::Vector3d g = matrix.ldlt().solve(right);
  Eigen::Matrix2d metric;
  metric << g(0), g(1), g(1), g(2);
  const Eigen::LLT<Eigen::Matrix2d> root(metric);
  if (root.info() != Eigen::Success ||
      metric.determinant() < kCollapsedMetric * std::pow(metric.trace(), 2)) {
    return Eigen::Matrix2d::Identity() * perimeter / length;
  }
  return Eigen::Matrix2d(root.matrixU()).inverse();
}

}  // namespace

struct SPatchBasis::Space {
  Space(int sides, int patch_depth) : domain(sides), depth(patch_depth) {
    const int count = SpanOfBernstein(sides, depth);
    nodes = KiteRule(domain, 2 * count);
    Eigen::MatrixXd values =
        Eigen::MatrixXd::Zero(Size(nodes), static_cast<int>(LabelCount(sides, depth)));
    for (int q = 0; q < Size(nodes); ++q) {
      const auto store = [&](int label, const Taylor<0>& value) {
        values(q, label) = std::sqrt(nodes[q].weight) * value.terms[0];
      };
      BernsteinWalk<0, decltype(store)>(domain, depth, nodes[q].uv, store);
    }
    // The values are Φ·R, so the nets are the pseudo-inverse of R, which is (Q·U)ᵀ.
    Eigen::MatrixXd q = Orthonormalize(values, count).transpose();
    const Eigen::MatrixXd u = Orthonormalize(q, count);
    nets = u.partialPivLu().solve(q.transpose());
    net_square = nets * nets.transpose() / nets.cols();
    for (QuadratureNode& node : nodes) Evaluate<3>(node.uv, node.jets);
  }

  template <int kOrder>
  void Evaluate(const gp_XY& uv, BasisJets& jets) const {
    constexpr std::array<double, 10> kFactorials{1, 1, 1, 2, 1, 2, 6, 2, 2, 6};
    const std::ptrdiff_t count = nets.rows();
    jets.values.setZero(count, JetSize(kOrder));
    const auto add = [&](int label, const Taylor<kOrder>& value) {
      Vectorized([&] {
        const double* net = &nets(0, label);
        for (int d = 0; d < JetSize(kOrder); ++d) {
          double* __restrict sum = &jets.values(0, d);
          const double factor = kFactorials[d] * value.terms[d];
          for (std::ptrdiff_t k = 0; k < count && factor != 0; ++k) sum[k] += factor * net[k];
        }
      });
    };
    BernsteinWalk<kOrder, decltype(add)>(domain, depth, uv, add);
  }

  Domain domain;
  int depth;
  Eigen::MatrixXd nets;  // A row for each function, and a column for each label.
  Eigen::MatrixXd net_square;
  std::vector<QuadratureNode> nodes;
};

SPatchBasis::SPatchBasis(int sides, int depth, const RimLoop& rim) : from_flat_(IsometryOf(rim)) {
  static Memo<std::pair<int, int>, Space> spaces;
  space_ = &spaces.Get({sides, depth}, [&] { return Space(sides, depth); });
}

Basis::Layout SPatchBasis::Functions() const {
  const int count = static_cast<int>(space_->nets.rows());
  return {count, 1, count, 0};
}

void SPatchBasis::Evaluate(const gp_XY& uv, int order, BasisJets& jets) const {
  if (order == 1) {
    space_->Evaluate<1>(uv, jets);
  } else {
    space_->Evaluate<2>(uv, jets);
  }
}

const std::vector<QuadratureNode>& SPatchBasis::Quadrature() const { return space_->nodes; }

BandMatrix SPatchBasis::ThinPlate(double unit) const {
  // A mixed derivative counts once for each order of its indices.
  Eigen::Matrix<double, 7, 1> weights;
  weights << 1, 2, 1, kThirdOrder, 3 * kThirdOrder, 3 * kThirdOrder, kThirdOrder;
  const Eigen::Matrix2d axes = from_flat_ * unit;
  const Eigen::Matrix<double, 7, 7> chain =
      ChainRule(axes).bottomRightCorner<7, 7>() * weights.cwiseSqrt().asDiagonal();
  const int count = Functions().count;
  Eigen::MatrixXd rows = Eigen::MatrixXd::Zero(Padded(count), 7);
  Eigen::MatrixXd sum = Eigen::MatrixXd::Zero(Padded(count), Padded(count));
  for (const QuadratureNode& node : space_->nodes) {
    rows.topLeftCorner(count, 3) =
        node.jets.values.middleCols<3>(3).lazyProduct(chain.topLeftCorner<3, 3>());
    rows.topRightCorner(count, 4) =
        node.jets.values.rightCols<4>().lazyProduct(chain.bottomRightCorner<4, 4>());
    AddGram(rows, 7, node.weight / axes.determinant(), sum.data(), Padded(count));
  }
  BandMatrix matrix(count, count);
  for (int j = 0; j < count; ++j) {
    for (int i = j; i < count; ++i) matrix(i, j) = sum(i, j);
  }
  return matrix;
}

Eigen::MatrixXd SPatchBasis::NetSquare() const { return space_->net_square; }

Eigen::MatrixX3d SPatchBasis::Net(const Eigen::MatrixX3d& coefficients) const {
  return space_->nets.transpose().lazyProduct(coefficients);
}

}  // namespace occ_spatch
