#include "occ_spatch/fair/bspline_basis.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/bernstein/spline_values.hpp"
#include "occ_spatch/fair/flatten.hpp"

namespace occ_spatch {
namespace {

// With fewer nodes of the quadrature, for each pole and on each span, a surface can ripple unseen.
constexpr double kNodesForPole = 1.5;
constexpr int kLeastNodes = 3;
// Rounding must not give a whole span one node more.
constexpr double kNodeSlack = 1e-3;
// A jump of curvature costs what it would if it were spread over one such part of the width.
constexpr double kJumpParts = 60;
// The cosine of 26°. Where the rim turns more it gets a node, since a corner folds first.
constexpr double kCornerCosine = 0.9;
// Along the rim, in spacings of the other nodes: the step to the next node, short of 1 for
// rounding; the most that one stands for; and how many of their strips make one spacing.
constexpr double kRimStep = 0.99;
constexpr double kLongestRimStep = 2;
constexpr double kRimStrips = 10;

int NodesPerSpan(const Knots& knots) {
  return std::max(kLeastNodes,
                  static_cast<int>(std::ceil(kNodesForPole * knots.Poles() / knots.Spans())));
}

double SpanLength(const Knots& knots, int span) {
  return knots.breaks[span + 1] - knots.breaks[span];
}

/// Very short spans are there to let the curvature jump, which would cost more the shorter they
/// are. This factor makes up for that.
double Discount(const Knots& knots, int span, double width) {
  return std::min(1.0, SpanLength(knots, span) / (width / kJumpParts));
}

double Extent(const Knots& knots) { return knots.breaks.back() - knots.breaks.front(); }

/// Gauss's rule along v, and on each of its lines along u, wherever that is inside the region.
std::vector<QuadratureNode> ScanLineRule(const Knots& u, const Knots& v, const Region& region) {
  std::vector<QuadratureNode> nodes;
  for (int j = 0; j < v.Spans(); ++j) {
    const double low = std::max(v.breaks[j], region.Low().Y());
    const double height = std::min(v.breaks[j + 1], region.High().Y()) - low;
    if (height <= 0) continue;
    for (const auto& [t, t_weight] : GaussRule(NodesPerSpan(v))) {
      for (const auto& [from, to] : region.Intervals(1, low + t * height)) {
        for (int i = u.Span(from); i <= u.Span(to); ++i) {
          const double left = std::max(from, u.breaks[i]);
          const double width = std::min(to, u.breaks[i + 1]) - left;
          const double wanted = std::ceil(NodesPerSpan(u) * width / SpanLength(u, i) - kNodeSlack);
          for (const auto& [s, s_weight] : GaussRule(std::max(2, static_cast<int>(wanted)))) {
            nodes.push_back(
                {{left + s * width, low + t * height}, s_weight * t_weight * width * height, {}});
          }
        }
      }
    }
  }
  return nodes;
}

/// Nodes on the rim itself, or the surface could fold unseen between it and the others.
void AddRimNodes(const Knots& u, const Knots& v, const RimLoop& loop,
                 std::vector<QuadratureNode>& nodes) {
  double length = 0;
  for (int k = 1; k < Size(loop); ++k) {
    const gp_XY step = loop[k].uv - loop[k - 1].uv;
    const double du = SpanLength(u, u.Span(loop[k].uv.X())) / NodesPerSpan(u);
    const double dv = SpanLength(v, v.Span(loop[k].uv.Y())) / NodesPerSpan(v);
    length += std::hypot(step.X() / du, step.Y() / dv);
    const bool corner = loop[k].tangent * loop[(k + 1) % Size(loop)].tangent < kCornerCosine;
    if (length < kRimStep && !corner) continue;
    nodes.push_back({loop[k].uv, std::min(length, kLongestRimStep) * du * dv / kRimStrips, {}});
    length = 0;
  }
}

}  // namespace

BSplineBasis::BSplineBasis(const Knots& u, const Knots& v, const SampledRim& rim)
    : knots_{u, v}, transposed_(u.Poles() < v.Poles()), rim_(rim) {
  for (const int axis : {0, 1}) {
    const Knots& knots = knots_[axis];
    flat_[axis].assign(knots.degree, knots.breaks.front());
    flat_[axis].insert(flat_[axis].end(), knots.breaks.begin(), knots.breaks.end());
    flat_[axis].insert(flat_[axis].end(), knots.degree, knots.breaks.back());
  }
}

Basis::Layout BSplineBasis::Functions() const {
  const Knots& slow = knots_[transposed_ ? 1 : 0];
  const Knots& fast = knots_[transposed_ ? 0 : 1];
  return {slow.Poles() * fast.Poles(), slow.degree + 1, fast.degree + 1, fast.Poles()};
}

template <int kOrder>
void BSplineBasis::EvaluateTo(const gp_XY& uv, BasisJets& jets) const {
  const auto u = BSplineValues<kOrder>(knots_[0].degree, flat_[0].data(), Size(flat_[0]), uv.X());
  const auto v = BSplineValues<kOrder>(knots_[1].degree, flat_[1].data(), Size(flat_[1]), uv.Y());
  jets.first = Index(u.first, v.first);
  jets.values.resize((u.degree + 1) * (v.degree + 1), JetSize(kOrder));
  double* value = jets.values.data();
  const Layout layout = Functions();
  for (int order = 0; order <= kOrder; ++order) {
    for (int along_v = 0; along_v <= order; ++along_v) {
      const auto& slow = transposed_ ? v.of[along_v] : u.of[order - along_v];
      const auto& fast = transposed_ ? u.of[order - along_v] : v.of[along_v];
      for (int i = 0; i < layout.runs; ++i) {
        for (int j = 0; j < layout.length; ++j) *value++ = slow[i] * fast[j];
      }
    }
  }
}

void BSplineBasis::Evaluate(const gp_XY& uv, int order, BasisJets& jets) const {
  if (order == 1) {
    EvaluateTo<1>(uv, jets);
  } else {
    EvaluateTo<2>(uv, jets);
  }
}

const std::vector<QuadratureNode>& BSplineBasis::Quadrature() const {
  if (!nodes_.empty()) return nodes_;
  nodes_ = ScanLineRule(knots_[0], knots_[1], RegionOf(rim_));
  for (const RimLoop& loop : rim_.loops) AddRimNodes(knots_[0], knots_[1], loop, nodes_);
  const double width = std::min(Extent(knots_[0]), Extent(knots_[1]));
  for (QuadratureNode& node : nodes_) {
    EvaluateTo<3>(node.uv, node.jets);
    node.weight *= std::min(Discount(knots_[0], knots_[0].Span(node.uv.X()), width),
                            Discount(knots_[1], knots_[1].Span(node.uv.Y()), width));
  }
  std::stable_sort(nodes_.begin(), nodes_.end(),
                   [](const auto& a, const auto& b) { return a.jets.first < b.jets.first; });
  return nodes_;
}

std::array<Eigen::MatrixXd, 4> BSplineBasis::Products(int axis) const {
  const Knots& knots = knots_[axis];
  const int count = knots.degree + 1;
  std::array<Eigen::MatrixXd, 4> products;
  products.fill(Eigen::MatrixXd::Zero(knots.Poles(), knots.Poles()));
  for (int span = 0; span < knots.Spans(); ++span) {
    const double length = SpanLength(knots, span);
    const double discount = Discount(knots, span, std::min(Extent(knots_[0]), Extent(knots_[1])));
    for (const auto& [t, weight] : GaussRule(count)) {
      const auto values = BSplineValues<3>(knots.degree, flat_[axis].data(), Size(flat_[axis]),
                                           knots.breaks[span] + t * length);
      for (int r = 0; r <= 3; ++r) {
        const Eigen::Map<const Eigen::VectorXd> b(values.of[r].data(), count);
        products[r].block(span, span, count, count) +=
            ((r == 3 ? discount : 1) * weight * length * b).lazyProduct(b.transpose());
      }
    }
  }
  return products;
}

BandMatrix BSplineBasis::ThinPlate(double unit) const {
  const std::array<Eigen::MatrixXd, 4> a = Products(transposed_ ? 1 : 0);
  const std::array<Eigen::MatrixXd, 4> b = Products(transposed_ ? 0 : 1);
  const Layout layout = Functions();
  BandMatrix matrix(layout.count, layout.Band());
  for (int column = 0; column < layout.count; ++column) {
    const int i = column / layout.stride;
    const int j = column % layout.stride;
    for (int k = i; k < std::min(i + layout.runs, layout.count / layout.stride); ++k) {
      for (int l = k == i ? j : std::max(0, j - layout.length + 1);
           l < std::min(j + layout.length, layout.stride); ++l) {
        const auto term = [&](int r, int s) { return a[r](i, k) * b[s](j, l); };
        const double second = term(2, 0) + 2 * term(1, 1) + term(0, 2);
        const double third = term(3, 0) + 3 * term(2, 1) + 3 * term(1, 2) + term(0, 3);
        matrix(k * layout.stride + l, column) =
            unit * unit * (second + kThirdOrder * unit * unit * third);
      }
    }
  }
  return matrix;
}

}  // namespace occ_spatch
