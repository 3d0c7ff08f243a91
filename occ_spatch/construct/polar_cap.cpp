#include "occ_spatch/construct/polar_cap.hpp"

#include <array>
#include <cmath>
#include <optional>

#include <gp_Mat.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/bernstein/labels.hpp"
#include "occ_spatch/construct/frame.hpp"
#include "occ_spatch/construct/polygon.hpp"

namespace occ_spatch {
namespace {

constexpr int kCapDepth = 7;

/// The Bézier points of each Cₖ(t), measured from the pole.
using Sector = std::array<Frame::Row, kCapDepth + 1>;

/// The cap to first order: a flat fan.
struct TangentFan {
  gp_XYZ pole;
  gp_Ax3 plane;
  std::vector<gp_XYZ> spokes;  ///< ∂/∂r at the pole, towards the start of each ribbon.
  bool star_shaped = false;
};

/// If the spokes were parabolas, the inner rows would be their middle Bézier points. The fan is
/// those, flattened; or their first harmonic, which is convex, if they do not go round a point.
TangentFan FanOf(const std::vector<Ribbon>& ring) {
  const int n = Size(ring);
  std::vector<gp_XYZ> inner(n);
  for (int i = 0; i < n; ++i) inner[i] = ring[i].inner[0].XYZ();
  const std::optional<gp_XYZ> centre = KernelCentre(inner);
  const gp_XYZ pole = centre.value_or(MeanOf(inner));
  for (gp_XYZ& point : inner) point -= pole;
  if (!centre) {
    gp_XYZ cosine;
    gp_XYZ sine;
    const double step = 2 * kPi / n;
    for (int i = 0; i < n; ++i) {
      cosine += 2 * std::cos(i * step) / n * inner[i];
      sine += 2 * std::sin(i * step) / n * inner[i];
    }
    for (int i = 0; i < n; ++i) inner[i] = std::cos(i * step) * cosine + std::sin(i * step) * sine;
  }
  const std::optional<gp_Ax3> plane = MeanPlane(inner);
  if (!plane) throw Error("the faces fold flat onto each other, so there is no tangent plane");
  const gp_XYZ& normal = plane->Direction().XYZ();
  for (gp_XYZ& point : inner) point = 2 * (point - (point * normal) * normal);
  return {pole, *plane, inner, centre.has_value()};
}

/// The cap's second order: the symmetric bilinear map q for which pole + x + q(x, x), on the fan's
/// rim, is nearest to the boundary in least squares.
class SecondOrder {
 public:
  SecondOrder(const TangentFan& fan, const std::vector<Ribbon>& ring)
      : x_(fan.plane.XDirection().XYZ()), y_(fan.plane.YDirection().XYZ()) {
    const int n = Size(ring);
    // In coordinates that make the fan round, the equations are well conditioned.
    const auto dot = [&](const gp_XYZ& a, const gp_XYZ& b) {
      double sum = 0;
      for (const gp_XYZ& spoke : fan.spokes) sum += (spoke * a) * (spoke * b);
      return sum;
    };
    x_ /= std::sqrt(dot(x_, x_));
    y_ -= dot(x_, y_) * x_;
    y_ /= std::sqrt(dot(y_, y_));
    gp_Mat gram;
    const auto add = [&](const gp_XYZ& at, const gp_XYZ& target) {
      const gp_XYZ m = Monomials(at, at);
      const gp_XYZ rest = target - fan.pole - at;
      gram += gp_Mat(m * m.X(), m * m.Y(), m * m.Z());
      map_ += gp_Mat(rest * m.X(), rest * m.Y(), rest * m.Z());
    };
    for (int i = 0; i < n; ++i) {
      const std::vector<gp_Pnt>& b = ring[i].boundary;
      add(fan.spokes[i], b[0].XYZ());
      add((fan.spokes[i] + fan.spokes[(i + 1) % n]) / 2,
          (b[0].XYZ() + 2 * b[1].XYZ() + b[2].XYZ()) / 4);
    }
    map_.Multiply(gram.Inverted());
  }

  gp_XYZ operator()(const gp_XYZ& a, const gp_XYZ& b) const { return map_ * Monomials(a, b); }

 private:
  gp_XYZ Monomials(const gp_XYZ& a, const gp_XYZ& b) const {
    return {(a * x_) * (b * x_), (a * x_) * (b * y_) + (a * y_) * (b * x_), (a * y_) * (b * y_)};
  }

  gp_XYZ x_;
  gp_XYZ y_;
  gp_Mat map_;
};

/// The quadratic map between two spokes, plus what meets the ribbon's position and derivative.
Sector HermiteSector(const Ribbon& ribbon, const gp_XYZ& pole, const gp_XYZ& from, const gp_XYZ& to,
                     const SecondOrder& q) {
  Sector c;
  c.fill(Frame::Row(3));
  c[0] = {gp_XYZ()};
  c[1] = {from, to};
  c[2] = {q(from, from), q(from, to), q(to, to)};
  const Frame::Row linear = RaisedTo(2, c[1]);
  for (int j = 0; j < 3; ++j) {
    const gp_XYZ& b = ribbon.boundary[j].XYZ();
    const gp_XYZ position = b - pole - linear[j] - c[2][j];
    const gp_XYZ derivative = 2 * (b - ribbon.inner[j].XYZ()) - linear[j] - 2 * c[2][j];
    c[3][j] = 4 * position - derivative;
    c[4][j] = derivative - 3 * position;
  }
  for (int k = 3; k <= kCapDepth; ++k) c[k] = RaisedTo(3, c[k]);
  return c;
}

/// Let ∂/∂t be T ± H on the two sides of a spoke. They have one tangent plane if
/// H = g(r) (δT + μ r ∂/∂r). With δ and μ from the flat fan, that holds up to r² already. And with
/// g = 1 − 3r² + 2r³, the correction and its derivative vanish on the ring.
void SmoothSpoke(Sector& before, Sector& after, const gp_XYZ& normal) {
  std::array<gp_XYZ, kCapDepth + 1> mean;
  std::array<gp_XYZ, kCapDepth + 1> half_jump;
  for (int k = 1; k <= kCapDepth; ++k) {
    const int degree = Size(after[k]) - 1;
    const gp_XYZ leaving = degree * (after[k][1] - after[k][0]);
    const gp_XYZ arriving = degree * (before[k][degree] - before[k][degree - 1]);
    mean[k] = (leaving + arriving) / 2;
    half_jump[k] = (leaving - arriving) / 2;
  }
  const gp_XYZ& spoke = after[1][0];
  const double area = normal.DotCross(mean[1], spoke);
  const double delta = normal.DotCross(half_jump[1], spoke) / area;
  const double mu = normal.DotCross(mean[1], half_jump[1]) / area;
  const auto wanted = [&](int k) { return delta * mean[k] + mu * k * after[k][0]; };
  for (int k = 3; k <= kCapDepth; ++k) {
    const gp_XYZ correction = wanted(k) - 3 * wanted(k - 2) + 2 * wanted(k - 3) - half_jump[k];
    after[k][1] += correction / 3;
    before[k][2] += correction / 3;
  }
}

/// Row i from the pole is Σ C(i, k) / C(depth, k) Cₖ, at degree i.
SPatch TriangleOf(const Sector& sector, const gp_XYZ& pole) {
  std::vector<gp_Pnt> net;
  for (int i = 0; i <= kCapDepth; ++i) {
    Frame::Row row(i + 1);
    for (int k = 1; k <= i; ++k) {
      const Frame::Row term = RaisedTo(i, sector[k]);
      for (int j = 0; j <= i; ++j) row[j] += Binomial(i, k) / Binomial(kCapDepth, k) * term[j];
    }
    for (const gp_XYZ& point : row) net.emplace_back(pole + point);
  }
  return {3, kCapDepth, net};
}

}  // namespace

PolarCap CloseRing(const std::vector<Ribbon>& ring) {
  const int n = Size(ring);
  const TangentFan fan = FanOf(ring);
  const SecondOrder q(fan, ring);
  std::vector<Sector> sectors(n);
  for (int i = 0; i < n; ++i) {
    sectors[i] = HermiteSector(ring[i], fan.pole, fan.spokes[i], fan.spokes[(i + 1) % n], q);
  }
  for (int i = 0; i < n; ++i) {
    SmoothSpoke(sectors[Wrap(i - 1, n)], sectors[i], fan.plane.Direction().XYZ());
  }
  PolarCap cap{{}, !fan.star_shaped};
  for (const Sector& sector : sectors) cap.triangles.push_back(TriangleOf(sector, fan.pole));
  return cap;
}

}  // namespace occ_spatch
