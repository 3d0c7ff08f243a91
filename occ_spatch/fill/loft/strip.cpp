#include "occ_spatch/fill/loft/strip.hpp"

#include <algorithm>
#include <cmath>

#include <NCollection_Array2.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/bernstein/spline_values.hpp"
#include "occ_spatch/fair/fit.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

// The first spans of a whole chain: eight quintics follow a circle within 5e-6 of its radius.
constexpr int kFirstStripSpans = 8;
// These bound the time for a chain that no spline can follow.
constexpr int kMostRounds = 12;
constexpr int kMostStripSpans = 1000;
// Derivatives are taken over steps of this share of a span, which balances rounding and error.
constexpr double kDifferenceStep = 1.0 / 32;
// Where an error is sought on a span, and its steepest slope for each error over the span's length.
constexpr std::array<double, 3> kChecks{0.25, 0.5, 0.75};
constexpr double kSlopeOfError = 4;
// So many cubic spans follow a section's tangents and curvatures within the usual limits.
constexpr int kCubicSpans = 24;

/// Five-point differences for the first and the second derivative, times 12.
using Stencil = std::array<std::array<double, 5>, 2>;
constexpr Stencil kCentral{{{1, -8, 0, 8, -1}, {-1, 16, -30, 16, -1}}};
constexpr Stencil kOneSided{{{-25, 48, -36, 16, -3}, {35, -104, 114, -56, 11}}};

void AddTo(Section& sum, double factor, const Section& term) {
  for (int j = 0; j < Size(sum); ++j) sum[j] += factor * term[j];
}

/// A section and its first two derivatives.
using SectionJet = std::array<Section, 3>;

struct StripNode {
  double u = 0;
  bool joint = false;
  std::array<SectionJet, 2> sides = {};  // As the span before it and the span after it have it.
};

class StripFit {
 public:
  StripFit(const Problem& problem, const Blend& blend, int strip, double share)
      : blend_(blend),
        strip_(strip),
        degree_(problem.conversion.max_degree < kFairDegree ? 3 : kFairDegree),
        gap_(share * problem.limits.gap),
        kink_(share * Radians(problem.limits.kink)),
        jump_(share * problem.limits.jump / 100 * NeighbourCurvature(problem)) {
    const std::vector<double>& joints = blend.Strips()[strip];
    for (int k = 1; k < Size(joints); ++k) {
      const double length = joints[k] - joints[k - 1];
      const int spans = static_cast<int>(std::round(kFirstStripSpans * length)) + 1;
      for (int i = 0; i < spans; ++i)
        nodes_.push_back({joints[k - 1] + length * i / spans, i == 0});
    }
    nodes_.push_back({joints.back(), true});
  }

  Handle(Geom_BSplineSurface) Run() {
    Differentiate();
    for (int round = 0; round < kMostRounds && Size(nodes_) < kMostStripSpans && Halve(); ++round)
      Differentiate();
    return Surface();
  }

 private:
  int Spans() const { return Size(nodes_) - 1; }
  double Width(int span) const {
    const int own = Wrap(span, Spans());
    return nodes_[own + 1].u - nodes_[own].u;
  }

  SectionJet JetOf(double u, double step, int first, const Stencil& stencil) const {
    const Section origin = blend_.At(strip_, u, u + step);
    SectionJet jet{origin};
    for (int k = 0; k < Size(stencil[0]); ++k) {
      if (first + k == 0) continue;
      Section offset = blend_.At(strip_, u + (first + k) * step, u);
      AddTo(offset, -1, origin);
      AddTo(jet[1], stencil[0][k] / (12 * step), offset);
      AddTo(jet[2], stencil[1][k] / (12 * step * step), offset);
    }
    return jet;
  }

  /// Gives both sides their mean value and first derivative.
  static void Join(SectionJet& before, SectionJet& after) {
    for (const int order : {0, 1}) {
      for (int j = 0; j < Size(before[order]); ++j)
        before[order][j] = after[order][j] = (before[order][j] + after[order][j]) / 2;
    }
  }

  void Differentiate() {
    for (int k = 0; k <= Spans(); ++k) {
      StripNode& node = nodes_[k];
      if (!node.joint) {
        node.sides.fill(
            JetOf(node.u, kDifferenceStep * std::min(Width(k - 1), Width(k)), -2, kCentral));
        continue;
      }
      if (k > 0) node.sides[0] = JetOf(node.u, -kDifferenceStep * Width(k - 1), 0, kOneSided);
      if (k < Spans()) node.sides[1] = JetOf(node.u, kDifferenceStep * Width(k), 0, kOneSided);
      if (k > 0 && k < Spans()) Join(node.sides[0], node.sides[1]);
    }
    if (blend_.IsPeriodic()) Join(nodes_.back().sides[0], nodes_.front().sides[1]);
  }

  /// The blossom at the node, but for two arguments that are `a` and `b` beyond it.
  Section Blossom(const SectionJet& jet, double a, double b) const {
    Section pole = jet[0];
    AddTo(pole, (a + b) / degree_, jet[1]);
    AddTo(pole, a * b / (degree_ * (degree_ - 1)), jet[2]);
    return pole;
  }

  Section BezierPole(int span, int i) const {
    const bool late = 2 * i > degree_;
    const int steps = late ? degree_ - i : i;
    const double width = late ? -Width(span) : Width(span);
    return Blossom(late ? nodes_[span + 1].sides[0] : nodes_[span].sides[1], steps > 0 ? width : 0,
                   steps > 1 ? width : 0);
  }

  bool Misses(int span, double t) const {
    const double u = nodes_[span].u + t * Width(span);
    const Section truth = blend_.At(strip_, u, nodes_[span].u);
    const auto basis = BernsteinValues<0>(degree_, t);
    Section error{};
    AddTo(error, -1, truth);
    for (int i = 0; i <= degree_; ++i) AddTo(error, basis.of[0][i], BezierPole(span, i));
    for (const int end : {0, 1}) {
      const auto pole = [&](const Section& of, int k) { return of[end == 0 ? k : 5 - k]; };
      const LoftChain& chain = blend_.End(end);
      const double leg = (pole(truth, 1) - pole(truth, 0)).Modulus();
      const double off = pole(error, 0).Modulus();
      const double tilt = std::max((pole(error, 1) - pole(error, 0)).Modulus() / leg,
                                   kSlopeOfError * off / (Width(span) * chain.Length()));
      // A quintic bends by 4/5 of its second difference over the square of its first leg.
      const gp_XYZ second = pole(error, 2) - 2 * pole(error, 1) + pole(error, 0);
      if (off > gap_ || (chain.Order() > 0 && tilt > kink_) ||
          (chain.Order() > 1 && 4 * second.Modulus() > 5 * jump_ * leg * leg))
        return true;
    }
    return false;
  }

  /// @return Whether any span needed it.
  bool Halve() {
    std::vector<StripNode> finer;
    for (int span = 0; span < Spans(); ++span) {
      finer.push_back(nodes_[span]);
      if (std::any_of(kChecks.begin(), kChecks.end(), [&](double t) { return Misses(span, t); }))
        finer.push_back({nodes_[span].u + Width(span) / 2});
    }
    finer.push_back(nodes_.back());
    std::swap(finer, nodes_);
    return Size(nodes_) > Size(finer);
  }

  int Multiplicity(int k) const {
    if ((k == 0 || k == Spans()) && !blend_.IsPeriodic()) return degree_ + 1;
    return nodes_[k].joint || degree_ < kFairDegree ? degree_ - 1 : degree_ - 2;
  }

  /// A smoother knot takes away the Bézier poles next to it.
  std::vector<Section> Poles() const {
    std::vector<Section> poles;
    for (int span = 0; span < Spans(); ++span) {
      const int before = std::max(0, degree_ - Multiplicity(span));
      const int after = std::max(0, degree_ - Multiplicity(span + 1));
      if (before == 2)
        poles.push_back(Blossom(nodes_[span].sides[1], -Width(span - 1), Width(span)));
      for (int i = before; i <= degree_ - after; ++i) poles.push_back(BezierPole(span, i));
    }
    if (blend_.IsPeriodic()) std::rotate(poles.begin(), poles.end() - 1, poles.end());
    return poles;
  }

  Handle(Geom_BSplineSurface) Surface() const {
    const std::vector<Section> sections = Poles();
    TensorNet net(kFairDegree + 1, Size(sections));
    for (int j = 0; j < net.Rows(); ++j) {
      for (int i = 0; i < net.Columns(); ++i) net(j, i) = Weighted(sections[i][j]);
    }
    Knots v{kFairDegree};
    if (degree_ < kFairDegree) {
      Knots cubic{degree_, {}};
      for (int k = 0; k <= kCubicSpans; ++k)
        cubic.breaks.push_back((1 - std::cos(kPi * k / kCubicSpans)) / 2);
      net = Interpolate(Sample(std::move(net), v, cubic.Sites()), cubic);
      v = cubic;
    }
    NCollection_Array2<gp_Pnt> poles(1, net.Columns(), 1, net.Rows());
    for (int j = 0; j < net.Rows(); ++j) {
      for (int i = 0; i < net.Columns(); ++i) poles(i + 1, j + 1) = Projected(net(j, i));
    }
    NCollection_Array1<double> knots(1, Size(nodes_));
    NCollection_Array1<int> multiplicities(1, Size(nodes_));
    for (int k = 0; k <= Spans(); ++k) {
      knots(k + 1) = nodes_[k].u;
      multiplicities(k + 1) = Multiplicity(k);
    }
    return new Geom_BSplineSurface(poles, knots, v.Breaks(), multiplicities, v.Multiplicities(),
                                   degree_, v.degree, blend_.IsPeriodic(), false);
  }

  const Blend& blend_;
  int strip_;
  int degree_;
  double gap_;
  double kink_;
  double jump_;
  std::vector<StripNode> nodes_;
};

}  // namespace

Handle(Geom_BSplineSurface)
    SurfaceOfStrip(const Problem& problem, const Blend& blend, int strip, double share) {
  return StripFit(problem, blend, strip, share).Run();
}

}  // namespace occ_spatch
