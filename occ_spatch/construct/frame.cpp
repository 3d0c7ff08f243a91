#include "occ_spatch/construct/frame.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

using Row = Frame::Row;

/// Checks the counts and the numbers, and returns how far points that should coincide may differ.
double CheckRows(const std::vector<Ribbon>& ribbons) {
  CheckSize(Size(ribbons), 1);
  std::vector<Point4> points;
  for (int i = 0; i < Size(ribbons); ++i) {
    const Ribbon& ribbon = ribbons[i];
    const int count = Size(ribbon.boundary);
    if (count < 2) throw Error(Text("side ", i, " needs at least two boundary points"));
    CheckSize(Size(ribbons), count - 1);
    const int inner = ribbons.front().inner.empty() ? 0 : count;
    if (Size(ribbon.inner) != inner) {
      throw Error(
          Text("side ", i, " has ", Counted(Size(ribbon.inner), "inner point"), ", not ", inner));
    }
    for (const gp_Pnt& point : ribbon.boundary) points.push_back(Weighted(point.XYZ()));
    for (const gp_Pnt& point : ribbon.inner) points.push_back(Weighted(point.XYZ()));
  }
  for (const Point4& point : points) CheckPoint(point);
  const Ball ball(points);
  return 2e-9 * ball.radius + ball.Rounding();
}

/// Scales each ribbon's width into a derivative that is as long, at either end, as that of the
/// neighbouring boundary. A scale that varies is flat at the ends, which keeps the twists.
void ScaleToDerivatives(Frame& frame) {
  const int n = Size(frame.boundary);
  for (int i = 0; i < Size(frame.across); ++i) {
    const Row& before = frame.boundary[Wrap(i - 1, n)];
    const Row& after = frame.boundary[Wrap(i + 1, n)];
    Row& across = frame.across[i];
    const auto scale = [](const Row& side, const gp_XYZ& leg, const gp_XYZ& width) {
      return (Size(side) - 1) * (width.Modulus() > 0 ? leg.Modulus() / width.Modulus() : 1);
    };
    const double a = scale(before, before.rbegin()[1] - before.back(), across.front());
    const double b = scale(after, after[1] - after[0], across.back());
    across = Times(across, std::abs(a - b) <= 1e-10 * a ? std::vector{a} : std::vector{a, a, b, b});
  }
}

void RaiseToCommonDegree(Frame& frame) {
  ScaleToDerivatives(frame);
  for (const Row& row : frame.across) frame.degree = std::max(frame.degree, Size(row) - 1);
  for (Row& row : frame.boundary) row = RaisedTo(frame.degree, row);
  for (Row& row : frame.across) row = Times(RaisedTo(frame.degree, row), {1.0 / frame.degree});
}

void CheckCorners(const Frame& frame, double slack) {
  const int n = Size(frame.boundary);
  const int d = frame.degree;
  const auto point = [&](int side, int row, int j) {
    return frame.boundary[side][j] + (row == 1 ? frame.across[side][j] : gp_XYZ());
  };
  const int rows = frame.across.empty() ? 1 : 2;
  for (int i = 0; i < n; ++i) {
    for (int k = 0; k < rows * rows; ++k) {
      const int before = Wrap(i - 1, n);
      const double miss = (point(i, k / 2, k % 2) - point(before, k % 2, d - k / 2)).Modulus();
      if (miss <= slack) continue;
      constexpr std::array<const char*, 4> kWhat{"position", "tangent", "tangent", "twist"};
      throw Error(Text("sides ", before, " and ", i, " disagree at corner ", i, ", ",
                       Place(frame.boundary[i][0]), ", by ", miss, " in their ", kWhat[k]));
    }
  }
}

}  // namespace

Frame MakeFrame(const std::vector<Ribbon>& ribbons) {
  const double slack = CheckRows(ribbons);
  Frame frame;
  bool mixed = false;
  for (const Ribbon& ribbon : ribbons) {
    mixed |= ribbon.boundary.size() != ribbons.front().boundary.size();
    frame.degree = std::max(frame.degree, Size(ribbon.boundary) - 1);
    Row& boundary = frame.boundary.emplace_back();
    for (const gp_Pnt& point : ribbon.boundary) boundary.push_back(point.XYZ());
    if (ribbon.inner.empty()) continue;
    Row& across = frame.across.emplace_back();
    for (int j = 0; j < Size(boundary); ++j) across.push_back(ribbon.inner[j].XYZ() - boundary[j]);
  }
  if (mixed) RaiseToCommonDegree(frame);
  CheckCorners(frame, slack);
  return frame;
}

Row Times(const Row& row, const std::vector<double>& scalar) {
  const int p = Size(row) - 1;
  const int q = Size(scalar) - 1;
  Row product(p + q + 1);
  for (int i = 0; i <= p; ++i) {
    for (int j = 0; j <= q; ++j) {
      product[i + j] +=
          Binomial(p, i) * Binomial(q, j) / Binomial(p + q, i + j) * scalar[j] * row[i];
    }
  }
  return product;
}

Row RaisedTo(int degree, const Row& row) {
  return Times(row, std::vector(degree + 2 - Size(row), 1.0));
}

}  // namespace occ_spatch
