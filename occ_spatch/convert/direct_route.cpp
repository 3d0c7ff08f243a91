#include "occ_spatch/convert/direct_route.hpp"

#include <algorithm>
#include <cmath>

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

/// The blending functions Bₛ(w) of an S-patch on a chart.
class Blends {
 public:
  Blends(int sides, int depth, const Chart& chart)
      : depth_(depth), weights_(WachspressWeights(Domain(sides), chart)) {
    const int p = (weights_[0].Rows() - 1) * depth;
    const int q = (weights_[0].Columns() - 1) * depth;
    scale_ = Grid<double>(p + 1, q + 1);
    for (int i = 0; i <= p; ++i) {
      for (int j = 0; j <= q; ++j) {
        scale_(i, j) = std::pow(chart.stretch.X(), i) * std::pow(chart.stretch.Y(), j) /
                       (Binomial(p, i) * Binomial(q, j));
      }
    }
  }

  /// For each pole, what turns a coefficient of a Polynomial into its share of the stretched net.
  const Grid<double>& Scale() const { return scale_; }

  /// Calls visit(index, multinomial, ∏ wᵢ^sᵢ) for each label.
  template <class Visit>
  void ForEach(const Visit& visit) const {
    Label label(weights_.size(), 0);
    label[0] = depth_;
    int index = 0;
    ForEachMonomial(weights_, 0, depth_, Polynomial(1, 1, 1), [&](const Polynomial& monomial) {
      visit(index++, Multinomial(label), monomial.Cells());
      NextLabel(label);
    });
  }

 private:
  int depth_;
  std::vector<Polynomial> weights_;
  Grid<double> scale_;
};

}  // namespace

TensorNet DirectNet(int sides, int depth, const std::vector<Point4>& net, const Chart& chart) {
  const Blends blends(sides, depth, chart);
  const std::vector<double>& scale = blends.Scale().Cells();
  Grid<double> sums(4, Size(scale));
  blends.ForEach([&](int index, double multinomial, const std::vector<double>& monomial) {
    Vectorized([&] {
      for (int c = 0; c < 4; ++c) {
        const double factor = multinomial * net[index][c];
        double* sum = &sums(c, 0);
        for (std::size_t k = 0; k < monomial.size(); ++k) sum[k] += factor * monomial[k];
      }
    });
  });
  TensorNet result(blends.Scale().Rows(), blends.Scale().Columns());
  for (int k = 0; k < Size(scale); ++k)
    result.Cells()[k] = Scaled(scale[k], {sums(0, k), sums(1, k), sums(2, k), sums(3, k)});
  return result;
}

DirectRoute::DirectRoute(int sides, int depth, const Chart& chart)
    : labels_(static_cast<int>(LabelCount(sides, depth))) {
  const Blends blends(sides, depth, chart);
  rows_ = blends.Scale().Rows();
  columns_ = blends.Scale().Columns();
  const std::vector<double>& scale = blends.Scale().Cells();
  factors_.resize((scale.size() + kLanes - 1) / kLanes * labels_);
  blends.ForEach([&](int index, double multinomial, const std::vector<double>& monomial) {
    for (std::size_t k = 0; k < scale.size(); ++k) {
      factors_[k / kLanes * labels_ + index][k % kLanes] = multinomial * monomial[k] * scale[k];
    }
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
