#include "occ_spatch/convert/paper_route.hpp"

#include <algorithm>

namespace occ_spatch {
namespace {

/// The canonical triangle (1, 0), (0, 1), (0, 0) of the unit square, in the domain's coordinates.
std::array<gp_XYZ, 3> CanonicalTriangle() { return {gp_XYZ(1, -1, 1), {-1, 1, 1}, {-1, -1, 1}}; }

}  // namespace

BezierSimplex InverseWachspress4(const Chart& chart) {
  BezierSimplex simplex(4, 1, 3);
  int row = 0;
  for (const int corner : {0, 1, 3, 2}) {
    const gp_XYZ& q = chart.corners[corner];
    simplex.points(row, 0) = (q.X() + q.Z()) / 2;
    simplex.points(row, 1) = (q.Y() + q.Z()) / 2;
    simplex.points(row++, 2) = -(q.X() + q.Y()) / 2;
  }
  return simplex;
}

BezierSimplex WachspressSimplex(const Domain& domain) {
  const int n = domain.Sides();
  const std::array<gp_XYZ, 3> triangle = CanonicalTriangle();
  BezierSimplex simplex(3, n - 2, n);
  for (int i = 0; i < n; ++i) {
    // The paper's mean over (n − 2)! permutations, taken one factor at a time: the k-th factor gets
    // each of the k arguments equally often.
    std::vector<double> blossom{1.0 / n};
    for (int k = 1; k <= n - 2; ++k) {
      std::vector<double> next(static_cast<int>(LabelCount(3, k)));
      ForEachLabel(3, k, [&](Label label, int index) {
        for (int m = 0; m < 3; ++m) {
          if (label[m] == 0) continue;
          const double share = 1.0 * label[m]-- / k;
          next[index] += share * (domain.Line(i + k) * triangle[m]) * blossom[LabelIndex(label)];
          ++label[m];
        }
      });
      blossom = std::move(next);
    }
    for (int s = 0; s < Size(blossom); ++s) simplex.points(s, i) = blossom[s];
  }
  return simplex;
}

BezierSimplex HomogenizedSimplex(int sides, int depth, const std::vector<Point4>& net) {
  BezierSimplex simplex(sides, depth, 4);
  for (int s = 0; s < Size(net); ++s) {
    const Point4& p = net[s];
    std::copy_n(p.begin(), 3, &simplex.points(s, 0));
    simplex.points(s, 3) = p[3] - p[0] - p[1] - p[2];
  }
  return simplex;
}

std::vector<Point4> ChangeCoordinates(const BezierSimplex& simplex) {
  std::vector<Point4> net(simplex.points.Rows());
  for (int s = 0; s < Size(net); ++s) {
    const double* p = &simplex.points(s, 0);
    net[s] = {p[0], p[1], p[2], p[0] + p[1] + p[2] + p[3]};
  }
  return net;
}

std::vector<Point4> FourSidedPatch(int sides, int depth, const std::vector<Point4>& net,
                                   const Chart& chart) {
  // The other grouping, (S ∘ Wₙ) ∘ W₄⁻¹, is less work, but it extrapolates a simplex of the full
  // degree from the triangle to the square, which costs up to a factor of 3^((n−2)d) in accuracy.
  const BezierSimplex inner = Compose(WachspressSimplex(Domain(sides)), InverseWachspress4(chart));
  return ChangeCoordinates(Compose(HomogenizedSimplex(sides, depth, net), inner));
}

TensorNet TensorForm(int depth, const std::vector<Point4>& net) {
  TensorNet tensor(depth + 1, depth + 1);
  ForEachLabel(4, depth, [&](const Label& s, int index) {
    const int i = s[1] + s[2];
    const int j = s[2] + s[3];
    AddScaled(tensor(i, j), Multinomial(s) / (Binomial(depth, i) * Binomial(depth, j)), net[index]);
  });
  return tensor;
}

TensorNet PaperRoute(int sides, int depth, const std::vector<Point4>& net, const Chart& chart) {
  if (sides == 4) return TensorForm(depth, net);
  return TensorForm((sides - 2) * depth, FourSidedPatch(sides, depth, net, chart));
}

}  // namespace occ_spatch
