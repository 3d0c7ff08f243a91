#include "occ_spatch/fill/ribbon_fit.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/construct/rings.hpp"
#include "occ_spatch/fill/equations.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

/// The Bernstein polynomials and their derivatives at one parameter.
struct BernsteinAt {
  BernsteinAt(int degree, double s) : value(BernsteinBasis(degree, s)), slope(degree + 1) {
    const std::vector<double> lower = BernsteinBasis(degree - 1, s);
    for (int j = 0; j < degree; ++j) {
      slope[j] -= degree * lower[j];
      slope[j + 1] += degree * lower[j];
    }
  }

  std::vector<double> value;
  std::vector<double> slope;
};

gp_XYZ Blend(const std::vector<double>& factors, const std::vector<gp_Pnt>& points) {
  gp_XYZ sum;
  for (int j = 0; j < Size(points); ++j) sum += factors[j] * points[j].XYZ();
  return sum;
}

gp_XYZ Normalized(const gp_XYZ& vector) { return vector / std::max(vector.Modulus(), 1e-300); }

/// Gauss–Newton steps on the points of all ribbons, which neighbours share at their corners.
class Fitter {
 public:
  Fitter(const std::vector<Shore>& shores, int degree, const Miss& limits, bool hold_exact)
      : shores_(shores), n_(Size(shores)), d_(degree), limits_(limits), sides_(n_) {
    points_.resize(RingIndex{n_, d_}.Start(std::min(d_, 2)));
    fixed_.resize(points_.size());
    for (int i = 0; i < n_; ++i) Start(i, hold_exact);
  }

  /// Until it meets the limits or plainly will not. Returns the best step.
  RibbonFit Run(bool tangent) {
    constexpr int kMostSteps = 8;
    tangent_ = false;
    if (tangent) {
      Step();
      Measure();
      tangent_ = true;
      for (int i = 0; i < n_; ++i) StartInnerRow(i);
    }
    RibbonFit best;
    for (int step = 0; step < kMostSteps; ++step) {
      Step();
      RibbonFit fit = Measure();
      const double score = fit.miss.Against(limits_);
      if (step == 0 || score < best.miss.Against(limits_)) best = std::move(fit);
      if (score <= 1 || !(score < 1 + 8.0 / ((step + 1) * (step + 1)))) break;
    }
    return best;
  }

 private:
  struct Side {
    std::vector<double> parameters;
    std::vector<Miss> weights;  // Lawson's, for each sample
  };

  int Index(int side, int k, int j) const { return RingIndex{n_, d_}(side, k, j); }

  std::vector<gp_Pnt> Row(int side, int k) const {
    std::vector<gp_Pnt> row(d_ + 1);
    for (int j = 0; j <= d_; ++j) row[j] = points_[Index(side, k, j)];
    return row;
  }

  const Shore::Sample& SampleNear(int side, double s) const {
    const std::vector<double>& parameters = sides_[side].parameters;
    return shores_[side].samples[std::lower_bound(parameters.begin(), parameters.end() - 1, s) -
                                 parameters.begin()];
  }

  void Start(int i, bool hold_exact) {
    const Shore& shore = shores_[i];
    const bool exact = !shore.exact.empty() && Size(shore.exact) <= d_ + 1;
    for (const Shore::Sample& sample : shore.samples) {
      sides_[i].parameters.push_back(exact ? sample.by_curve : sample.by_length);
      sides_[i].weights.push_back({1, 1});
    }
    const BezierCurve raised = exact ? Elevated(shore.exact, d_) : BezierCurve();
    for (int j = 0; j < d_; ++j) {
      points_[Index(i, 0, j)] = exact ? Projected(raised[j]) : SampleNear(i, 1.0 * j / d_).target;
      fixed_[Index(i, 0, j)] = j == 0 || (exact && hold_exact);
    }
  }

  /// The width r − b that looks natural: that of the two ends, blended in the frame of the rim's
  /// tangent and the neighbour's normal, so that it turns with them.
  std::vector<gp_XYZ> NaturalWidths(int i) const {
    const std::vector<gp_Pnt> b = Row(i, 0);
    const gp_XYZ first = points_[Index(i, 1, 0)] - b.front().XYZ();
    const gp_XYZ last = points_[Index(i, 1, d_)] - b.back().XYZ();
    const gp_XYZ first_tangent = Normalized(b[1].XYZ() - b[0].XYZ());
    const gp_XYZ last_tangent = Normalized(b[d_].XYZ() - b[d_ - 1].XYZ());
    std::vector<gp_XYZ> widths(d_ + 1);
    for (int j = 0; j <= d_; ++j) {
      const double s = 1.0 * j / d_;
      const gp_XYZ tangent = Normalized(Blend(BernsteinAt(d_, s).slope, b));
      const gp_XYZ& normal = SampleNear(i, s).neighbour.normal;
      const double along = (1 - s) * (first * first_tangent) + s * (last * last_tangent);
      const double across =
          (1 - s) * first.CrossMagnitude(first_tangent) + s * last.CrossMagnitude(last_tangent);
      widths[j] = normal.Modulus() > 0 ? along * tangent + across * Normalized(normal ^ tangent)
                                       : (1 - s) * first + s * last;
    }
    return widths;
  }

  void StartInnerRow(int i) {
    const std::vector<gp_XYZ> widths = NaturalWidths(i);
    for (int j = 1; j < d_; ++j) points_[Index(i, 1, j)] = points_[Index(i, 0, j)] + widths[j];
  }

  /// Each equation is weighted by what it may miss. The limits are capped, or the normal equations
  /// would lose the light ones.
  Equations SideEquations(int i) const {
    const Shore& shore = shores_[i];
    const double gap = std::max(limits_.gap, 1e-7 * shore.length);
    const double angle = std::max(Radians(limits_.kink), 1e-5);
    // The curve may slide along itself a little in each step, which changes the normal to be met.
    const double slide = std::max(gap, std::min(angle, 2e-3) * shore.length);
    const std::vector<gp_Pnt> b = Row(i, 0);
    const std::vector<gp_Pnt> r = tangent_ ? Row(i, 1) : b;
    Equations equations(d_, 5 * Size(shore.samples) + 6 * d_);
    for (int k = 0; k < Size(shore.samples); ++k) {
      const BernsteinAt basis(d_, sides_[i].parameters[k]);
      const gp_XYZ point = Blend(basis.value, b);
      const gp_XYZ velocity = Blend(basis.slope, b);
      const gp_XYZ tangent = Normalized(velocity);
      const gp_XYZ aside =
          Normalized(tangent ^ (std::abs(tangent.X()) < 0.7 ? gp_XYZ(1, 0, 0) : gp_XYZ(0, 1, 0)));
      const gp_XYZ miss = shore.samples[k].target - point;
      const Miss& weight = sides_[i].weights[k];
      equations.Add(tangent, basis.value, {}, tangent * miss, 1 / (steps_ == 0 ? gap : slide));
      for (const gp_XYZ& axis : {aside, tangent ^ aside}) {
        equations.Add(axis, basis.value, {}, axis * miss, weight.gap / gap);
      }

      const gp_XYZ& normal = shore.samples[k].neighbour.normal;
      const gp_XYZ width = Blend(basis.value, r) - point;
      if (!tangent_ || velocity.CrossMagnitude(width) == 0) continue;
      // The tilts of the tangent, and of the part of the width that is square to it.
      equations.Add(normal, basis.slope, {}, -(normal * velocity),
                    weight.kink / (angle * velocity.Modulus()));
      const double shear = width * velocity / velocity.SquareModulus();
      std::vector<double> factors(d_ + 1);
      for (int j = 0; j <= d_; ++j) factors[j] = -basis.value[j] - shear * basis.slope[j];
      const gp_XYZ square = width - shear * velocity;
      equations.Add(normal, factors, basis.value, -(normal * square),
                    weight.kink / (angle * square.Modulus()));
    }
    AddFairness(i, b, r, equations);
    return equations;
  }

  /// Light equations on the control points, which keep a high degree from swinging wildly.
  void AddFairness(int i, const std::vector<gp_Pnt>& b, const std::vector<gp_Pnt>& r,
                   Equations& equations) const {
    constexpr double kStiffness = 10;
    const std::vector<gp_XYZ> widths = tangent_ ? NaturalWidths(i) : std::vector<gp_XYZ>();
    for (int j = 1; j < d_; ++j) {
      std::vector<double> bend(d_ + 1);
      bend[j - 1] = bend[j + 1] = 1;
      bend[j] = -2;
      equations.Add(bend, {}, -1 * Blend(bend, b), d_ / shores_[i].length);
      if (!tangent_) continue;
      std::vector<double> from(d_ + 1);
      std::vector<double> to(d_ + 1);
      from[j] = -1;
      to[j] = 1;
      equations.Add(from, to, widths[j] - (r[j].XYZ() - b[j].XYZ()),
                    kStiffness / std::max(widths[j].Modulus(), 1e-6 * shores_[i].length));
    }
  }

  void Step() {
    std::vector<int> unknown(points_.size(), -1);
    Eigen::Index count = 0;
    for (int i = 0; i < n_; ++i) {
      for (int j = 0; j < (tangent_ ? 2 : 1) * (d_ + 1); ++j) {
        const int p = Index(i, j / (d_ + 1), j % (d_ + 1));
        if (!fixed_[p] && unknown[p] < 0) unknown[p] = static_cast<int>(count++);
      }
    }
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(3 * count, 3 * count);
    Eigen::VectorXd right = Eigen::VectorXd::Zero(3 * count);
    for (int i = 0; i < n_ && count > 0; ++i) {
      std::vector<int> places(2 * d_ + 2, -1);
      for (int j = 0; j < (tangent_ ? 2 : 1) * (d_ + 1); ++j)
        places[j] = unknown[Index(i, j / (d_ + 1), j % (d_ + 1))];
      SideEquations(i).AddTo(matrix, right, places);
    }
    const Eigen::LLT<Eigen::MatrixXd> solver(matrix);
    if (solver.info() != Eigen::Success) return;
    const Eigen::VectorXd step = solver.solve(right);
    for (int p = 0; p < Size(points_) && step.allFinite(); ++p) {
      const Eigen::Index u = 3 * Eigen::Index{unknown[p]};
      if (u >= 0) points_[p] += gp_XYZ(step[u], step[u + 1], step[u + 2]);
    }
    ++steps_;
  }

  /// Also moves each sample's parameter to the nearest point, and more weight to the worst samples.
  RibbonFit Measure() {
    RibbonFit fit;
    std::vector<std::vector<Miss>> misses(n_);
    for (int i = 0; i < n_; ++i) {
      const Ribbon ribbon{Row(i, 0), tangent_ ? Row(i, 1) : std::vector<gp_Pnt>()};
      std::vector<double>& parameters = sides_[i].parameters;
      for (int k = 0; k < Size(parameters); ++k) {
        const Shore::Sample& sample = shores_[i].samples[k];
        if (k > 0 && k + 1 < Size(parameters)) {
          parameters[k] = std::clamp(Project(ribbon.boundary, sample.target, parameters[k]),
                                     parameters[k - 1], 1.0);
        }
        const BernsteinAt basis(d_, parameters[k]);
        const gp_XYZ point = Blend(basis.value, ribbon.boundary);
        const gp_XYZ width = tangent_ ? Blend(basis.value, ribbon.inner) - point : gp_XYZ();
        const Miss miss{(point - sample.neighbour.point).Modulus(),
                        Kink(Blend(basis.slope, ribbon.boundary) ^ width, sample.neighbour.normal)};
        misses[i].push_back(miss);
        fit.miss = {std::max(fit.miss.gap, miss.gap), std::max(fit.miss.kink, miss.kink)};
      }
      fit.ribbons.push_back(ribbon);
      fit.parameters.push_back(parameters);
    }
    const double worst = std::max(fit.miss.Against(limits_), 1.0);
    const auto grown = [&](double share) { return std::max(1.0, 2 * share / worst); };
    for (int i = 0; i < n_ && steps_ > 1; ++i) {
      for (int k = 0; k < Size(misses[i]); ++k) {
        sides_[i].weights[k].gap *= grown(misses[i][k].gap / limits_.gap);
        sides_[i].weights[k].kink *= grown(misses[i][k].kink / limits_.kink);
      }
    }
    return fit;
  }

  const std::vector<Shore>& shores_;
  int n_;
  int d_;
  Miss limits_;
  bool tangent_ = false;
  int steps_ = 0;
  std::vector<Side> sides_;
  std::vector<gp_XYZ> points_;  // In the order of RingIndex.
  std::vector<bool> fixed_;
};

}  // namespace

RibbonFit FitRibbons(const std::vector<Shore>& shores, int degree, const Miss& limits,
                     bool tangent) {
  RibbonFit held = Fitter(shores, degree, limits, true).Run(tangent);
  const bool any_held = std::any_of(shores.begin(), shores.end(), [&](const Shore& shore) {
    return !shore.exact.empty() && Size(shore.exact) <= degree + 1;
  });
  const double score = held.miss.Against(limits);
  if (!tangent || !any_held || score <= 1 || held.miss.gap > 10 * limits.gap) return held;
  RibbonFit free = Fitter(shores, degree, limits, false).Run(tangent);
  return free.miss.Against(limits) < score ? free : held;
}

double Project(const std::vector<gp_Pnt>& curve, const gp_XYZ& point, double guess) {
  for (int step = 0; step < 10; ++step) {
    const BernsteinAt basis(Size(curve) - 1, guess);
    const gp_XYZ velocity = Blend(basis.slope, curve);
    const double move =
        (point - Blend(basis.value, curve)) * velocity / std::max(velocity.SquareModulus(), 1e-300);
    guess += std::clamp(move, -0.05, 0.05);
    if (std::abs(move) < 1e-9) break;
  }
  return guess;
}

}  // namespace occ_spatch
