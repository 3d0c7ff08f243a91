#include "occ_spatch/fair/fitter.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/fair/constraints.hpp"
#include "occ_spatch/fair/fairness.hpp"

namespace occ_spatch {
namespace {

// The weights of the means of E and K, beside 1 for a rim that is at its limits all round. With
// more of K, a window in a sphere comes back measurably off the sphere.
constexpr double kFairness = 0.02;
constexpr double kLeastThinPlate = 3e-7;
constexpr double kThinPlateGrowth = 4e-5;
constexpr double kFirstThinPlate = 0.016;
// What the weighted E tends to where the rim strains the surface.
constexpr double kMostEnergy = 0.3;
// Without this weight on its net, a blend of 17 mm has its poles metres away. It applies in full
// from the given weight of K on.
constexpr double kNet = 0.003;
constexpr double kFullNetFrom = 2e-5;
// This bounds the time of a fit; most take four to six. It ends sooner after so many steps that
// leave more than kLeastStepGain of the error while the surface is at rest.
constexpr int kMostFitterSteps = 16;
constexpr int kMostStalledSteps = 2;
constexpr double kLeastStepGain = 0.88;
// In limits: the worst error of a start, and its root mean square, that steps can still mend.
constexpr double kHopelessPeak = 20;
constexpr double kHopelessMean = 2;
// A start that is singular somewhere has no finite E. This much already leaves E hardly a weight.
constexpr double kMostStartEnergy = 1e6;
// A step that does not lower the sum at 1/32 of its length points the wrong way.
constexpr int kMostBacktracks = 6;
// The share of the sum that is not worth another step: on a fair surface, where the last
// thousandths of E are still micrometres of its shape, and what a strained one adds to that.
constexpr double kLittleGain = 0.002;
constexpr double kLittleStrainedGain = 0.03;
// The damping changes by these factors after a step that gained more than kFairGain of what was
// foretold, one that had to be halved, and one that failed. Raising it faster than it is lowered
// keeps it from swinging.
constexpr double kFairGain = 0.5;
constexpr double kEasing = 0.25;
constexpr double kStiffening = 8;
constexpr double kStiffeningOnFailure = 30;
// Up to the first damping a step still reaches the minimum; from the second on it moves nothing.
constexpr double kLightDamping = 3;
constexpr double kMostDamping = 1e5;
// The guides first pull about as hard as K resists, and twice as hard in each further round.
constexpr double kFirstPull = 2;
constexpr int kPullingRounds = 8;
// A bulge is reached in so many stages, each short enough for the rows to hold. Its K has a weight
// that keeps it even, and yields to the speeds.
constexpr int kBulgeStages = 4;
constexpr double kBulgeThinPlate = 1e-3;

/// Reweighting brings the peaks of the errors down, but hardly their root mean square.
bool IsPromising(const FitReport& start) {
  double sum = 0;
  for (const Excess& excess : start.excess) sum += std::pow(excess.Worst(), 2) / Size(start.excess);
  return start.worst < kHopelessPeak && std::sqrt(sum) < kHopelessMean;
}

/// Whether the limit on the kink grows along an edge, as it does where a crease opens.
bool HasFade(const SampledRim& rim) {
  const auto opens = [](const RimSample& a, const RimSample& b) {
    return b.share > 0 && a.kink_limit > 0 && b.kink_limit > 0 && a.kink_limit != b.kink_limit;
  };
  return std::any_of(rim.loops.begin(), rim.loops.end(), [&](const RimLoop& loop) {
    return std::adjacent_find(loop.begin(), loop.end(), opens) != loop.end();
  });
}

class Fitter {
 public:
  Fitter(const SampledRim& rim, const Basis& basis)
      : rim_(rim),
        basis_(basis),
        scale_(rim, basis),
        constraints_(rim, basis, scale_),
        thin_plate_(basis.ThinPlate(scale_.unit)),
        net_(0, 0),
        surface_(Coefficients::Zero(basis.Functions().count, 3)) {
    const Eigen::MatrixXd square = basis.NetSquare();
    const int count = static_cast<int>(square.rows());
    net_ = BandMatrix(count, count);
    for (int j = 0; j < count; ++j) {
      for (int i = j; i < count; ++i) net_(i, j) = kNet / std::pow(scale_.radius, 2) * square(i, j);
    }
  }

  FittedSurface Run() {
    FitReport report;
    report.worst = HUGE_VAL;
    if (Start()) report = constraints_.Report();
    if (IsPromising(report)) report = Descend();
    if (report.Met() && constraints_.HasBulge()) report = Bulge();
    return {report, surface_ * scale_.unit, scale_.centre};
  }

  FittedSurface Drape() {
    for (int round = 0; round <= kPullingRounds; ++round) {
      constraints_.Guess();
      constraints_.PullGuides(surface_, round == 0 ? 0 : std::ldexp(kFirstPull, round - 1));
      if (!Solve()) break;
      if (round == 0) constraints_.SeatGuides(surface_);
    }
    return {{}, surface_ * scale_.unit, scale_.centre};
  }

 private:
  /// The terms that are quadratic in the coefficients.
  double Quadratic(const Coefficients& surface) const {
    const double net = net_.Rows() > 0 ? surface.cwiseProduct(net_ * surface).sum() : 0;
    return weights_.net * net +
           weights_.thin_plate / scale_.area * surface.cwiseProduct(thin_plate_ * surface).sum();
  }

  void AddQuadratic(double damping, NormalEquations& equations) const {
    const double thin_plate = weights_.thin_plate / scale_.area;
    equations.AddQuadratic(thin_plate_, thin_plate * (1 + damping),
                           thin_plate * (thin_plate_ * surface_));
    if (net_.Rows() > 0)
      equations.AddQuadratic(net_, weights_.net, weights_.net * (net_ * surface_));
  }

  /// K disturbs a fair surface and steadies a strained one, so its share grows with E. And E must
  /// not outweigh the rim, so it counts for less where it is high.
  void Balance(double mean_energy) {
    const double scale = 1 / (1 + kFairness * mean_energy / kMostEnergy);
    const double thin_plate = kLeastThinPlate + kThinPlateGrowth * kFairness * mean_energy;
    weights_ = {scale * kFairness, scale * thin_plate,
                scale * std::min(1.0, thin_plate / kFullNetFrom)};
  }

  bool SolveLinear() {
    constraints_.Guess();
    return Solve();
  }

  /// Goes to the minimum of the rows and the quadratic terms.
  bool Solve() {
    NormalEquations equations(basis_.Functions());
    constraints_.AddRows(surface_, equations);
    AddQuadratic(0, equations);
    double gain = 0;
    const std::optional<Coefficients> step = equations.Solve(gain);
    if (step) surface_ += *step;
    return step.has_value();
  }

  bool Start() {
    if (!SolveLinear()) return false;
    if (!rim_.through.empty()) {
      constraints_.AddPoints(surface_);
      if (!SolveLinear()) return false;
    }
    constraints_.Estimate(surface_);
    return true;
  }

  /// One damped Gauss–Newton step. It returns whether another would gain much.
  bool Step() {
    const double fairness = weights_.fairness / scale_.area;
    NormalEquations equations(basis_.Functions());
    const double before = constraints_.AddRows(surface_, equations) +
                          AddFairness(basis_, surface_, fairness, equations) + Quadratic(surface_);
    AddQuadratic(damping_, equations);
    double gain = 0;
    const std::optional<Coefficients> step = equations.Solve(gain);
    for (int halvings = 0; step && halvings < kMostBacktracks; ++halvings) {
      const Coefficients moved = surface_ + std::ldexp(1.0, -halvings) * *step;
      const double energy = Fairness(basis_, moved, surface_, fairness);
      const double after = constraints_.Sum(moved) + energy + Quadratic(moved);
      if (!(after < before)) continue;
      surface_ = moved;
      const double little =
          (kLittleGain + kLittleStrainedGain * (1 - weights_.fairness / kFairness)) * after;
      // If the linear model foretold the result, that is the minimum.
      const double surprise = after - (before - gain);
      const bool foretold =
          halvings == 0 && std::abs(surprise) < little && damping_ <= kLightDamping;
      const double thin_plate = weights_.thin_plate;
      Balance(energy / weights_.fairness);
      const double easing = surprise < (1 - kFairGain) * gain ? kEasing : 1;
      damping_ = std::max(1.0, damping_ * (halvings > 0 ? kStiffening : easing));
      return weights_.thin_plate < thin_plate / 2 || !(foretold || before - after < little);
    }
    damping_ *= kStiffeningOnFailure;
    return damping_ < kMostDamping;
  }

  FitReport Descend() {
    Balance(std::min(kMostStartEnergy, Fairness(basis_, surface_, surface_, 1 / scale_.area)));
    constraints_.Slide(surface_);
    // Left free, the slender tip of a wing swells into a ball, which has less E.
    const bool held = HasFade(rim_);
    if (held) constraints_.KeepSpeeds(surface_);
    FitReport best = constraints_.Report();
    Coefficients best_surface = surface_;
    double least = HUGE_VAL;
    for (int step = 0, stalls = 0; step < kMostFitterSteps && stalls < kMostStalledSteps; ++step) {
      constraints_.Linearize(surface_, step > 0);
      if (held) constraints_.AddSpeedRows(0);
      const bool moving = Step();
      constraints_.Slide(surface_);
      FitReport report = constraints_.Report();
      const bool done = report.Met() && !moving;
      stalls =
          report.Met() || report.worst < (moving ? 1 : kLeastStepGain) * least ? 0 : stalls + 1;
      least = report.Met() ? HUGE_VAL : std::min(least, report.worst);
      if (step == 0 || report.Met() || report.worst < best.worst) {
        best = std::move(report);
        best_surface = surface_;
      }
      if (done) break;
    }
    surface_ = best_surface;
    return best;
  }

  FitReport Bulge() {
    const Coefficients fairest = surface_;
    const double weight = kBulgeThinPlate / scale_.area;
    constraints_.Slide(surface_);
    constraints_.KeepSpeeds(surface_);
    FitReport report;
    for (int step = 1; step <= kMostFitterSteps; ++step) {
      constraints_.Linearize(surface_, step > kBulgeStages + 1);
      constraints_.AddSpeedRows(std::min(1.0, 1.0 * step / kBulgeStages));
      NormalEquations equations(basis_.Functions());
      constraints_.AddRows(surface_, equations);
      equations.AddQuadratic(thin_plate_, weight, weight * (thin_plate_ * (surface_ - fairest)));
      double gain = 0;
      const std::optional<Coefficients> move = equations.Solve(gain);
      if (!move) return {{}, {}, HUGE_VAL};
      surface_ += *move;
      constraints_.Slide(surface_);
      report = constraints_.Report();
      if (step > kBulgeStages && report.Met()) break;
    }
    return report;
  }

  const SampledRim& rim_;
  const Basis& basis_;
  HoleScale scale_;
  Constraints constraints_;
  BandMatrix thin_plate_;
  BandMatrix net_;
  Coefficients surface_;
  struct {
    double fairness;
    double thin_plate;
    double net;
  } weights_{0, kFirstThinPlate, 1};
  double damping_ = 1;  // In units of the weight of K.
};

}  // namespace

FittedSurface FitSurface(const SampledRim& rim, const Basis& basis) {
  return Fitter(rim, basis).Run();
}

FittedSurface DrapeSurface(const SampledRim& rim, const Basis& basis) {
  return Fitter(rim, basis).Drape();
}

}  // namespace occ_spatch
