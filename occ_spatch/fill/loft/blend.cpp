#include "occ_spatch/fill/loft/blend.hpp"

#include <algorithm>
#include <cmath>

#include <gp_Mat.hxx>

#include "occ_spatch/base/vectors.hpp"
#include "occ_spatch/bernstein/spline_values.hpp"
#include "occ_spatch/fair/basis.hpp"

namespace occ_spatch {
namespace {

// So many points of a chain tell its flow, and so many sections the speed.
constexpr int kBlendProbes = 48;
constexpr int kBendingNodes = 16;
// Directions that leave the tangent planes by less than the root of this count as lying in them.
constexpr double kFlowSlack = 1e-4;
// A direction must lead away from a chain by at least this cosine, or sections would crowd.
constexpr double kLeastInward = 0.3;
// The sine of the least angle at which two tangent planes have a line in common that can be told.
constexpr double kLeastCrease = 1e-3;
// The speeds that are tried: so many steps to either side of 1. A step must save this share of the
// bending, so that straight sections stay even.
constexpr int kSpeedSteps = 10;
constexpr double kSpeedIncrement = 0.05;
constexpr double kLeastSaving = 1e-3;
// As shares of a chain. Two creases this near are one, and a joint this near to another needs no
// knot of its own.
constexpr double kSameCrease = 1e-10;
constexpr double kSameJoint = 1e-4;

LoftChain ChainOf(const Problem& problem, int end) {
  const std::optional<std::array<int, 2>>& rails = problem.Outer().role.rails;
  if (!rails) return {problem, end, 0, Size(problem.loops[end].edges), end == 1};
  const int first = (*rails)[end] + 1;
  return {problem, 0, first, Wrap((*rails)[1 - end] - first, Size(problem.Outer().edges)),
          end == 1};
}

/// The direction in which the neighbours run into a chain, like the axis of a pipe that is cut
/// aslant. Zero if there is none, as around a hole in a plate.
gp_XYZ FlowOf(const LoftChain& chain) {
  if (chain.Order() == 0) return {};
  std::vector<gp_XYZ> inwards;
  gp_XYZ flow;
  gp_Mat normals;
  normals.SetDiagonal(kFlowSlack, kFlowSlack, kFlowSlack);
  for (int k = 0; k < kBlendProbes; ++k) {
    const double s = (k + 0.5) / kBlendProbes;
    const ChainPoint at = chain.At(chain.Locate(s, s + 1));
    gp_Mat square;
    square.SetDot(at.neighbour.Normal());
    normals += square / kBlendProbes;
    flow += inwards.emplace_back(at.inward);
  }
  flow.Multiply(normals.Inverted());
  flow = Normalized(flow);
  const auto leads_away = [&](const gp_XYZ& inward) { return inward * flow > kLeastInward; };
  return std::all_of(inwards.begin(), inwards.end(), leads_away) ? flow : gp_XYZ();
}

/// How far a direction in the tangent plane goes along the chain, for each step away from it.
double ShearOf(const gp_XYZ& direction, const ChainPoint& at) {
  const double away = direction * at.inward;
  return std::abs(away) > kLeastInward / 2 ? direction * at.tangent / away : 0;
}

/// The length times ∫ κ² ds. Of all curves that turn as far, a circular arc has the least.
double Bending(const Section& section) {
  double length = 0;
  double squares = 0;
  for (const auto& [t, weight] : GaussRule(kBendingNodes)) {
    const auto basis = BernsteinValues<2>(Size(section) - 1, t);
    gp_XYZ first;
    gp_XYZ second;
    for (int j = 0; j < Size(section); ++j) {
      first += basis.of[1][j] * section[j];
      second += basis.of[2][j] * section[j];
    }
    length += weight * first.Modulus();
    squares += weight * first.CrossSquareMagnitude(second) / std::pow(first.Modulus(), 5);
  }
  return length * squares;
}

}  // namespace

template <class Visit>
void Blend::ForCreases(const Visit& visit) const {
  for (int next = End(0).IsClosed() && !periodic_ ? 0 : 1; next < Size(strips_); ++next) {
    const int strip = Wrap(next - 1, Size(strips_));
    visit(strip, next, SampleAt(strip, strips_[strip].back(), strips_[strip].front()),
          SampleAt(next, strips_[next].front(), strips_[next].back()));
  }
}

Blend::Blend(const Problem& problem)
    : chains_{ChainOf(problem, 0), ChainOf(problem, 1)},
      matching_(chains_[0], chains_[1]),
      flows_{FlowOf(chains_[0]), FlowOf(chains_[1])} {
  FindStrips();
  shears_.resize(strips_.size());
  skews_.resize(strips_.size());
  ChooseSpeed();
  speed_ *= problem.bulge;
  ShareCreases();
}

void Blend::FindStrips() {
  std::vector<double> cuts;
  std::vector<double> joints;
  for (const int end : {0, 1}) {
    const auto in_turn = [&](double s) {
      return FromEnd(end, s) - std::floor(FromEnd(end, s) + kSameCrease);
    };
    for (const double s : End(end).Creases()) cuts.push_back(in_turn(s));
    for (const double s : End(end).Joints())
      joints.insert(joints.end(), {in_turn(s), in_turn(s) + 1});
  }
  periodic_ = End(0).IsClosed() && cuts.empty();
  if (periodic_ || !End(0).IsClosed()) cuts.push_back(matching_.Seam());
  std::sort(cuts.begin(), cuts.end());
  std::sort(joints.begin(), joints.end());
  cuts.push_back(cuts.front() + 1);
  for (int k = 1; k < Size(cuts); ++k) {
    if (cuts[k] - cuts[k - 1] < kSameCrease) continue;
    std::vector<double>& strip = strips_.emplace_back(1, cuts[k - 1]);
    for (const double u : joints) {
      if (u > strip.back() + kSameJoint && u < cuts[k] - kSameJoint) strip.push_back(u);
    }
    strip.push_back(cuts[k]);
  }
}

/// A section along a crease must leave it in both tangent planes, and have both curvatures.
void Blend::ShareCreases() {
  ForCreases([&](int strip, int next, const Sample& a, const Sample& b) {
    for (const int end : {0, 1}) {
      const gp_XYZ common = a.at[end].neighbour.Normal() ^ b.at[end].neighbour.Normal();
      const gp_XYZ way =
          Normalized(common.Modulus() > kLeastCrease ? common : a.way[end] + b.way[end]);
      shears_[strip][end][1] = ShearOf(way, a.at[end]) - ShearOf(flows_[end], a.at[end]);
      shears_[next][end][0] = ShearOf(way, b.at[end]) - ShearOf(flows_[end], b.at[end]);
    }
  });
  Corrections skews(strips_.size());
  ForCreases([&](int strip, int next, const Sample& a, const Sample& b) {
    for (const int end : {0, 1}) {
      const gp_XYZ before = a.at[end].neighbour.Normal();
      const gp_XYZ after = b.at[end].neighbour.Normal();
      if (End(end).Order() < 2 || before.CrossMagnitude(after) <= kLeastCrease) continue;
      const gp_XYZ apart = SectionOf(b, speed_)[2 + end] - SectionOf(a, speed_)[2 + end];
      skews[strip][end][1] = apart * after / ((before ^ a.way[end]) * after);
      skews[next][end][0] = -(apart * before) / ((after ^ b.way[end]) * before);
    }
  });
  skews_ = std::move(skews);
}

void Blend::ChooseSpeed() {
  std::vector<Sample> samples;
  for (int k = 0, strip = 0; k < kBlendProbes; ++k) {
    const double u = strips_[0][0] + (k + 0.5) / kBlendProbes;
    while (u > strips_[strip].back()) ++strip;
    samples.push_back(SampleAt(strip, u, u + 1));
  }
  double least = HUGE_VAL;
  for (int step = -kSpeedSteps; step <= kSpeedSteps; ++step) {
    const double speed = 1 + step * kSpeedIncrement;
    double bending = kLeastSaving;
    for (const Sample& sample : samples)
      bending += Bending(SectionOf(sample, speed)) / kBlendProbes;
    bending *= 1 + kLeastSaving * std::abs(step);
    if (bending < least) speed_ = speed;
    least = std::min(least, bending);
  }
}

gp_XYZ Blend::WayFrom(int end, const ChainPoint& at, double shear) const {
  if (End(end).Order() == 0) return {};
  const gp_XYZ way = at.inward + (ShearOf(flows_[end], at) + shear) * at.tangent;
  return SquareTo(way, at.neighbour.Normal());
}

Blend::Sample Blend::SampleAt(int strip, double u, double toward) const {
  const double share =
      (u - strips_[strip].front()) / (strips_[strip].back() - strips_[strip].front());
  const auto between = [&](const std::array<double, 2>& ends) {
    return ends[0] + share * (ends[1] - ends[0]);
  };
  Sample sample{};
  for (const int end : {0, 1}) {
    const double s = OnEnd(end, u);
    sample.at[end] = End(end).At(End(end).Locate(s, s + toward - u));
    sample.way[end] = WayFrom(end, sample.at[end], between(shears_[strip][end]));
    sample.skew[end] = between(skews_[strip][end]);
  }
  return sample;
}

Section Blend::SectionOf(const Sample& sample, double speed) const {
  // Each end is looked at as if the section started there.
  const gp_XYZ across = sample.at[1].point - sample.at[0].point;
  const std::array<gp_XYZ, 2> chord{across, across.Reversed()};
  std::array<gp_XYZ, 2> first = chord;
  for (const int end : {0, 1}) {
    if (End(end).Order() == 0) continue;
    // A cubic follows a circular arc at 1/cos²(θ/2) times its chord, where θ is the angle between
    // them. This parabola agrees with that at 0°, 60° and 90°, and stays finite.
    const double x = 1 - sample.way[end] * Normalized(chord[end]);
    first[end] = speed * across.Modulus() * (1 + x * (1 + 2 * x) / 3) * sample.way[end];
    if (End(1 - end).Order() == 0) first[1 - end] = (first[end] - 3 * chord[end]) / 2;
  }
  Section section;
  for (const int end : {0, 1}) {
    const ChainPoint& at = sample.at[end];
    const gp_XYZ normal = at.neighbour.Normal();
    gp_XYZ second = 6 * chord[end] - 4 * first[end] + 2 * first[1 - end];
    if (End(end).Order() == 2) {
      const double bend = at.neighbour.Curvature(sample.way[end]) * first[end].SquareModulus();
      // A part along the chain would turn abruptly where its curvature jumps, and leave a crease.
      second = (second * sample.way[end]) * sample.way[end] + bend * normal;
    }
    const auto pole = [&](int k) -> gp_XYZ& { return section[end == 0 ? k : 5 - k]; };
    pole(0) = at.point;
    pole(1) = at.point + first[end] / 5;
    pole(2) =
        at.point + 2 * first[end] / 5 + second / 20 + sample.skew[end] * (normal ^ sample.way[end]);
  }
  return section;
}

Section Blend::At(int strip, double u, double toward) const {
  return SectionOf(SampleAt(strip, u, toward), speed_);
}

}  // namespace occ_spatch
