#include "occ_spatch/convert/direct_route.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "occ_spatch/bernstein/labels.hpp"
#include "occ_spatch/bernstein/vectorized.hpp"
#include "occ_spatch/patch/domain.hpp"

namespace occ_spatch {
namespace {

/// Bernstein coefficients times their binomials. A product of these is a plain convolution.
using Polynomial = Grid<double>;

Polynomial Product(const Polynomial& a, const Polynomial& b) {
  Polynomial product(a.Rows() + b.Rows() - 1, a.Columns() + b.Columns() - 1);
  // With its rows padded to the product's width, a is one long run, and each term of b shifts it.
  const int width = product.Columns();
  const int cells = Size(product.Cells());
  const int margin = (b.Rows() - 1) * width + b.Columns();
  std::vector<double> run(margin + cells + 2 * kLanes);
  for (int i = 0; i < a.Rows(); ++i) std::copy_n(&a(i, 0), a.Columns(), &run[margin + i * width]);
  std::vector<std::pair<const double*, double>> terms;
  terms.reserve(b.Cells().size());
  for (int i = 0; i < b.Rows(); ++i) {
    for (int j = 0; j < b.Columns(); ++j) {
      if (b(i, j) != 0) terms.emplace_back(&run[margin - i * width - j], b(i, j));
    }
  }
  Vectorized([&] {
    for (int first = 0; first < cells; first += 2 * kLanes) {
      Lanes low = Lanes::All(0);
      Lanes high = low;
      for (const auto& [shifted, factor] : terms) {
        low = low + Lanes::Load(shifted + first) * factor;
        high = high + Lanes::Load(shifted + first + kLanes) * factor;
      }
      std::array<double, 2 * kLanes> tail;
      const bool whole = first + 2 * kLanes <= cells;
      double* target = whole ? &product.Cells()[first] : tail.data();
      low.Store(target);
      high.Store(target + kLanes);
      if (!whole) std::copy_n(target, cells - first, &product.Cells()[first]);
    }
  });
  return product;
}

/// sum += factor · term, for polynomials of one degree.
void Add(double factor, const Polynomial& term, Polynomial& sum) {
  const double* source = term.Cells().data();
  double* target = sum.Cells().data();
  const int cells = Size(sum.Cells());
  Vectorized([=] {
    for (int k = 0; k < cells; ++k) target[k] += factor * source[k];
  });
}

/// h(X(u, v)). On a lowered chart it has degree 0 in a direction that it does not depend on.
Polynomial Substitute(const gp_XYZ& line, const Chart& chart) {
  std::array<double, 4> h{};
  for (int k = 0; k < 4; ++k) {
    h[k] = line * chart.corners[k];
    if (std::abs(h[k]) < 1e-14) h[k] = 0;
  }
  const auto varies = [&](int k) { return !chart.lowered || std::abs(h[k] - h[0]) > 1e-11; };
  Polynomial result(varies(1) ? 2 : 1, varies(2) ? 2 : 1);
  for (int i = 0; i < result.Rows(); ++i) {
    for (int j = 0; j < result.Columns(); ++j) result(i, j) = h[i + 2 * j];
  }
  return result;
}

/// All wᵢ(X(u, v)) / n at one degree. The divisor makes their sum 1 for triangles and quads.
std::vector<Polynomial> WachspressWeights(const Domain& domain, const Chart& chart) {
  const int n = domain.Sides();
  std::vector<Polynomial> weights(n, Polynomial(1, 1, 1.0 / n));
  int rows = 0;
  int columns = 0;
  for (int i = 0; i < n; ++i) {
    for (int j = 1; j < n - 1; ++j) {
      weights[i] = Product(weights[i], Substitute(domain.Line(i + j), chart));
    }
    rows = std::max(rows, weights[i].Rows());
    columns = std::max(columns, weights[i].Columns());
  }
  for (Polynomial& w : weights) {
    while (w.Rows() < rows) w = Product(w, Polynomial(2, 1, 1));
    while (w.Columns() < columns) w = Product(w, Polynomial(1, 2, 1));
  }
  return weights;
}

/// Calls visit(∏ wᵢ^sᵢ) for each label s in turn. Labels with a common start share its product.
template <class Visit>
void ForEachMonomial(const std::vector<Polynomial>& w, int first, int degree,
                     const Polynomial& prefix, const Visit& visit) {
  if (degree == 0) return visit(prefix);
  for (int i = first; i < Size(w); ++i) {
    ForEachMonomial(w, i, degree - 1, Product(prefix, w[i]), visit);
  }
}

/// Σ cₛ ∏ wᵢ^sᵢ by a nested Horner scheme.
///
/// A label is read as a sorted word of indices. The products of the words' second halves are small
/// and few, so they come from a table. Only the first halves take convolutions.
class NestedSum {
 public:
  NestedSum(std::vector<Polynomial> w, int depth)
      : w_(std::move(w)), depth_(depth), tail_degree_((depth + 1) / 2) {
    ForEachMonomial(w_, 0, tail_degree_, Polynomial(1, 1, 1),
                    [&](const Polynomial& monomial) { tails_.push_back(monomial); });
  }

  /// Takes one coefficient for each label.
  Polynomial operator()(const std::vector<double>& coefficients) const {
    const double* next = coefficients.data();
    return Sum(0, depth_, next);
  }

 private:
  /// The words of this degree in the letters from `first` on. They use up coefficients in order.
  Polynomial Sum(int first, int degree, const double*& next) const {
    if (degree == tail_degree_) {
      // Those words are the last ones in the table.
      const int count = static_cast<int>(LabelCount(Size(w_) - first, degree));
      Polynomial sum(tails_[0].Rows(), tails_[0].Columns());
      for (auto tail = tails_.end() - count; tail != tails_.end(); ++tail) Add(*next++, *tail, sum);
      return sum;
    }
    Polynomial sum = Product(Sum(first, degree - 1, next), w_[first]);
    for (int i = first + 1; i < Size(w_); ++i)
      Add(1, Product(Sum(i, degree - 1, next), w_[i]), sum);
    return sum;
  }

  std::vector<Polynomial> w_;
  int depth_;
  int tail_degree_;
  std::vector<Polynomial> tails_;
};

/// For each pole, what turns a coefficient of a Polynomial into its share of the stretched net.
Grid<double> PoleScales(const Polynomial& weight, int depth, const Chart& chart) {
  const auto along = [&](int size, double stretch) {
    const int degree = (size - 1) * depth;
    Polynomial scales(degree + 1, 1);
    for (int i = 0; i <= degree; ++i) scales(i, 0) = std::pow(stretch, i) / Binomial(degree, i);
    return scales;
  };
  return Product(along(weight.Rows(), chart.stretch.X()),
                 along(weight.Columns(), chart.stretch.Y()).Transposed());
}

}  // namespace

TensorNet DirectNet(int sides, int depth, const std::vector<Point4>& net, const Chart& chart) {
  const std::vector<Polynomial> w = WachspressWeights(Domain(sides), chart);
  const Grid<double> scales = PoleScales(w[0], depth, chart);
  const std::vector<double> multinomials = Multinomials(sides, depth);
  const NestedSum sum(w, depth);
  TensorNet result(scales.Rows(), scales.Columns());
  for (int c = 0; c < 4; ++c) {
    std::vector<double> coefficients = multinomials;
    for (int s = 0; s < Size(net); ++s) coefficients[s] *= net[s][c];
    const Polynomial coordinate = sum(coefficients);
    for (int k = 0; k < Size(scales.Cells()); ++k)
      result.Cells()[k][c] = scales.Cells()[k] * coordinate.Cells()[k];
  }
  return result;
}

DirectRoute::DirectRoute(int sides, int depth, const Chart& chart)
    : labels_(static_cast<int>(LabelCount(sides, depth))) {
  const std::vector<Polynomial> w = WachspressWeights(Domain(sides), chart);
  const Grid<double> scales = PoleScales(w[0], depth, chart);
  const std::vector<double> multinomials = Multinomials(sides, depth);
  rows_ = scales.Rows();
  columns_ = scales.Columns();
  const int poles = rows_ * columns_;
  factors_.resize(static_cast<std::size_t>((poles + kLanes - 1) / kLanes) * labels_);
  int s = 0;
  ForEachMonomial(w, 0, depth, Polynomial(1, 1, 1), [&](const Polynomial& monomial) {
    for (int k = 0; k < poles; ++k) {
      factors_[k / kLanes * labels_ + s][k % kLanes] =
          multinomials[s] * monomial.Cells()[k] * scales.Cells()[k];
    }
    ++s;
  });
}

TensorNet DirectRoute::Apply(const std::vector<Point4>& net) const {
  TensorNet result(rows_, columns_);
  std::vector<Point4>& poles = result.Cells();
  Vectorized([&] {
    for (int first = 0; first < Size(poles); first += kLanes) {
      const std::array<double, kLanes>* block = &factors_[first / kLanes * labels_];
      Lanes x = Lanes::All(0);
      Lanes y = x;
      Lanes z = x;
      Lanes w = x;
      for (int s = 0; s < labels_; ++s) {
        const Lanes factors = Lanes::Load(block[s].data());
        const Point4& point = net[s];
        x = x + factors * point[0];
        y = y + factors * point[1];
        z = z + factors * point[2];
        w = w + factors * point[3];
      }
      for (int k = 0; k < std::min(kLanes, Size(poles) - first); ++k) {
        poles[first + k] = {x[k], y[k], z[k], w[k]};
      }
    }
  });
  return result;
}

}  // namespace occ_spatch
