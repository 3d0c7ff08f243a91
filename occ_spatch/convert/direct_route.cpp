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
  // With its rows padded to the product's width, a is shifted and added as one long run.
  std::vector<double> padded((a.Rows() - 1) * product.Columns() + a.Columns());
  for (int i = 0; i < a.Rows(); ++i) {
    std::copy_n(&a(i, 0), a.Columns(), padded.begin() + std::ptrdiff_t{i} * product.Columns());
  }
  Vectorized([&] {
    for (int i = 0; i < b.Rows(); ++i) {
      for (int j = 0; j < b.Columns(); ++j) {
        const double factor = b(i, j);
        if (factor == 0) continue;
        double* sum = &product(i, j);
        for (std::size_t k = 0; k < padded.size(); ++k) sum[k] += factor * padded[k];
      }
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

}  // namespace

DirectRoute::DirectRoute(int sides, int depth, const Chart& chart) {
  const std::vector<Polynomial> weights = WachspressWeights(Domain(sides), chart);
  const int p = (weights[0].Rows() - 1) * depth;
  const int q = (weights[0].Columns() - 1) * depth;
  rows_ = p + 1;
  columns_ = q + 1;
  const int poles = rows_ * columns_;
  std::vector<double> scale(poles);
  for (int k = 0; k < poles; ++k) {
    const int i = k / columns_;
    const int j = k % columns_;
    scale[k] = std::pow(chart.stretch.X(), i) * std::pow(chart.stretch.Y(), j) /
               (Binomial(p, i) * Binomial(q, j));
  }

  blocks_.resize((poles + kLanes - 1) / kLanes);
  Label label(sides, 0);
  label[0] = depth;
  int index = 0;
  ForEachMonomial(weights, 0, depth, Polynomial(1, 1, 1), [&](const Polynomial& monomial) {
    const double multinomial = Multinomial(label);
    for (int first = 0; first < poles; first += kLanes) {
      std::array<double, kLanes> factors{};
      for (int k = 0; k < std::min(kLanes, poles - first); ++k) {
        factors[k] = multinomial * monomial.Cells()[first + k] * scale[first + k];
      }
      if (factors == std::array<double, kLanes>{}) continue;
      blocks_[first / kLanes].labels.push_back(index);
      blocks_[first / kLanes].factors.push_back(factors);
    }
    ++index;
    NextLabel(label);
  });
}

TensorNet DirectRoute::Apply(const std::vector<Point4>& net) const {
  TensorNet result(rows_, columns_);
  std::vector<Point4>& poles = result.Cells();
  Vectorized([&] {
    for (int first = 0; first < Size(poles); first += kLanes) {
      const Block& block = blocks_[first / kLanes];
      Lanes x = Lanes::All(0);
      Lanes y = x;
      Lanes z = x;
      Lanes w = x;
      for (std::size_t s = 0; s < block.labels.size(); ++s) {
        const Lanes factors = Lanes::Load(block.factors[s]);
        const Point4& point = net[block.labels[s]];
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
