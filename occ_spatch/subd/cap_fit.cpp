#include "occ_spatch/subd/cap_fit.hpp"

#include <Eigen/LU>
#include <Eigen/SparseCholesky>
#include <algorithm>
#include <cmath>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/subd/corner_fan.hpp"

namespace occ_spatch {
namespace {

/// Samples of the limit in each direction, for the four rows of poles that are free.
constexpr int kFitSamples = 8;
constexpr int kFreeRows = 4;
/// Some conditions follow from others. This share on the diagonal keeps their system definite, and
/// the passes take out what it and rounding leave of them.
constexpr double kDiagonalShift = 1e-13;
constexpr int kPasses = 3;

double FitSite(int sample) { return (sample + 0.5) / kFitSamples; }

/// Least squares on the free rows, in one direction.
struct RowFit {
  RowFit() {
    Eigen::Matrix<double, kFreeRows, kFitSamples> basis;
    for (int s = 0; s < kFitSamples; ++s) {
      const auto values = BernsteinValues<0>(5, FitSite(s));
      for (int i = 0; i < kFreeRows; ++i) basis(i, s) = values.of[0][i];
    }
    inverse_gram = basis.lazyProduct(basis.transpose()).eval().inverse();
    from_samples = inverse_gram.lazyProduct(basis);
  }

  Eigen::Matrix4d inverse_gram;
  Eigen::Matrix<double, kFreeRows, kFitSamples> from_samples;
};

const RowFit& TheRowFit() {
  static const RowFit fit;
  return fit;
}

Biquintic RaisedNet(const Bicubic& cubic, const gp_XYZ& origin) {
  constexpr std::array<std::array<double, 4>, 6> kRaise{{{1, 0, 0, 0},
                                                         {0.4, 0.6, 0, 0},
                                                         {0.1, 0.6, 0.3, 0},
                                                         {0, 0.3, 0.6, 0.1},
                                                         {0, 0, 0.6, 0.4},
                                                         {0, 0, 0, 1}}};
  Biquintic net;
  for (int i = 0; i < 6; ++i) {
    for (int b = 0; b < 4; ++b) {
      gp_XYZ row;
      for (int a = 0; a < 4; ++a) row += kRaise[i][a] * (cubic[a][b] - origin);
      for (int j = 0; j < 6; ++j) net[i][j] += kRaise[j][b] * row;
    }
  }
  return net;
}

/// The net with its free poles fitted to the cell, under no condition.
Biquintic FreeFit(const Biquintic& start, LimitCell& cell, const gp_XYZ& origin) {
  const auto& weights = TheRowFit().from_samples;
  Biquintic net = start;
  for (int s = 0; s < kFitSamples; ++s) {
    std::array<gp_XYZ, kFreeRows> row;
    for (int t = 0; t < kFitSamples; ++t) {
      const gp_XY uv(FitSite(s), FitSite(t));
      const gp_XYZ miss = cell.At(uv).point - origin - JetAt(start, uv).point;
      for (int j = 0; j < kFreeRows; ++j) row[j] += weights(j, t) * miss;
    }
    for (int i = 0; i < kFreeRows; ++i) {
      for (int j = 0; j < kFreeRows; ++j) net[i][j] += weights(i, s) * row[j];
    }
  }
  return net;
}

/// Linear conditions on the poles of a cap.
class CapConditions {
 public:
  struct Pole {
    int patch = 0;
    int i = 0;
    int j = 0;
  };

  /// Opens a condition: its terms shall add up to this.
  void Require(const gp_XYZ& sum = {}) { sums_.push_back(sum); }
  void Add(const Pole& pole, double weight) {
    if (weight != 0) terms_.push_back({Size(sums_) - 1, pole, weight});
  }
  void Fix(const Pole& pole, const gp_XYZ& point) {
    Require(point);
    Add(pole, 1);
  }

  /// Moves the free poles as little as it can, by the measure of the fit.
  void Impose(std::vector<Biquintic>& nets) const {
    const auto index = [](int patch, int i, int j) {
      return (patch * kFreeRows + i) * kFreeRows + j;
    };
    const Eigen::Matrix4d& inverse_gram = TheRowFit().inverse_gram;
    std::vector<Eigen::Triplet<double>> plain;
    for (const auto& [row, pole, weight] : terms_) {
      if (pole.i >= kFreeRows || pole.j >= kFreeRows) continue;
      plain.emplace_back(row, index(pole.patch, pole.i, pole.j), weight);
    }
    const int unknowns = index(Size(nets), 0, 0);
    Eigen::SparseMatrix<double> conditions(Size(sums_), unknowns);
    conditions.setFromTriplets(plain.begin(), plain.end());
    Eigen::SparseMatrix<double> compliance(unknowns, unknowns);
    for (int column = 0; column < unknowns; ++column) {
      const int block = column - column % (kFreeRows * kFreeRows);
      compliance.startVec(column);
      for (int k = 0; k < kFreeRows * kFreeRows; ++k) {
        compliance.insertBack(block + k, column) =
            inverse_gram(k / kFreeRows, (column - block) / kFreeRows) *
            inverse_gram(k % kFreeRows, column % kFreeRows);
      }
    }
    compliance.finalize();
    const Eigen::SparseMatrix<double> response = compliance * conditions.transpose();
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver;
    solver.setShift(0, 1 + kDiagonalShift).compute(conditions * response);

    for (int pass = 0; pass < kPasses; ++pass) {
      const Eigen::MatrixXd forces = solver.solve(Misses(nets));
      const Eigen::MatrixXd moves = response * forces;
      for (int k = 0; k < unknowns; ++k) {
        nets[k / (kFreeRows * kFreeRows)][k / kFreeRows % kFreeRows][k % kFreeRows] +=
            gp_XYZ(moves(k, 0), moves(k, 1), moves(k, 2));
      }
    }
  }

 private:
  struct Term {
    int row;
    Pole pole;
    double weight;
  };

  Eigen::MatrixXd Misses(const std::vector<Biquintic>& nets) const {
    std::vector<gp_XYZ> misses = sums_;
    for (const auto& [row, pole, weight] : terms_)
      misses[row] -= weight * nets[pole.patch][pole.i][pole.j];
    Eigen::MatrixXd matrix(Size(misses), 3);
    for (int row = 0; row < Size(misses); ++row) {
      for (int axis = 0; axis < 3; ++axis) matrix(row, axis) = misses[row].Coord(axis + 1);
    }
    return matrix;
  }

  std::vector<Term> terms_;
  std::vector<gp_XYZ> sums_;
};

/// Those of patch k of n that bound their sector.
void KeepSharpEdges(const Biquintic& raised, int k, int n, CapConditions& conditions) {
  for (int i = 1; i < kFreeRows; ++i) {
    if (k == 0) conditions.Fix({k, i, 0}, raised[i][0]);
    if (k == n - 1) conditions.Fix({k, 0, i}, raised[0][i]);
  }
}

void RequireContact(int before, int after, CapConditions& conditions) {
  for (int i = 1; i < kFreeRows; ++i) {
    conditions.Require();
    conditions.Add({after, i, 0}, 1);
    conditions.Add({before, 0, i}, -1);
  }
}

/// The condition of tangency between two patches. `at_star` is false if fixed tangents meet it
/// there.
void RequireTangency(int before, int after, const FanWeights& fan, bool at_star,
                     CapConditions& conditions) {
  // With the edge a quartic, and a times the difference of the cross derivatives a cubic, both
  // sides are quintics. They agree to first order at t = 1, so four more points make them equal.
  constexpr std::array<double, 6> kFifthDifference{1, -5, 10, -10, 5, -1};
  constexpr std::array<double, 5> kFourthDifference{1, -4, 6, -4, 1};
  conditions.Require();
  for (int i = 0; i < 6; ++i) conditions.Add({after, i, 0}, kFifthDifference[i]);
  for (int shift = 0; shift < 2 && fan.a != 0; ++shift) {
    conditions.Require();
    for (int i = 0; i < 5; ++i) {
      conditions.Add({after, i + shift, 1}, kFourthDifference[i]);
      conditions.Add({before, 1, i + shift}, -kFourthDifference[i]);
    }
  }
  for (int point = at_star ? 0 : 1; point < 4; ++point) {
    const double t = point / 5.0;
    const double fade = (1 - t) * (1 - t);
    const auto values = BernsteinValues<1>(5, t);
    conditions.Require();
    for (int i = 0; i < 6; ++i) {
      conditions.Add({after, i, 1}, (1 + fan.a * fade) * values.of[0][i]);
      conditions.Add({before, 1, i}, (1 - fan.a * fade) * values.of[0][i]);
      conditions.Add({after, i, 0}, -2 * values.of[0][i] - fan.g * fade * values.of[1][i] / 5);
    }
  }
}

}  // namespace

std::vector<Biquintic> FitCap(const std::vector<LimitCell*>& cells, const gp_XYZ& centre) {
  const int n = Size(cells);
  const VertexRing& ring = *cells[0]->Corner(0).ring;
  const RingSector sector = ring.SectorOf(cells[0]->Corner(0).spoke);
  CapConditions conditions;
  std::vector<Biquintic> nets(n);
  std::vector<gp_XYZ> tangents(n + 1);
  for (int k = 0; k < n; ++k) {
    const Biquintic raised = RaisedNet(cells[k]->Net(), centre);
    nets[k] = FreeFit(raised, *cells[k], centre);
    conditions.Fix({k, 0, 0}, {});
    if (!sector.closed) KeepSharpEdges(raised, k, n, conditions);
    tangents[k] = k == 0 ? raised[1][0] : (nets[k][1][0] + nets[k - 1][0][1]) / 2;
    tangents[k + 1] = raised[0][1];
  }

  const bool is_corner = !sector.closed && ring.IsCorner();
  const FanWeights even{0, 2 * std::cos((sector.closed ? 2 : 1) * kPi / n)};
  const CornerFan fan = is_corner ? FlattenFan(tangents) : CornerFan();
  for (int k = sector.closed ? 0 : 1; k < n; ++k) {
    const int before = Wrap(k - 1, n);
    RequireContact(before, k, conditions);
    if (is_corner) conditions.Fix({k, 1, 0}, fan.tangents[k]);
    if (!ring.IsSharp(sector.first + k))
      RequireTangency(before, k, is_corner ? fan.weights[k] : even, !is_corner, conditions);
  }
  conditions.Impose(nets);
  for (Biquintic& net : nets) {
    for (auto& row : net) {
      for (gp_XYZ& pole : row) pole += centre;
    }
  }
  return nets;
}

}  // namespace occ_spatch
