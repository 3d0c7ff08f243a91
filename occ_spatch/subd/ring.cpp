#include "occ_spatch/subd/ring.hpp"

#include <algorithm>

#include "occ_spatch/subdivision.hpp"

namespace occ_spatch {
namespace {

/// No ring shrinks more slowly than by 3/4 in a step, so these leave only rounding.
constexpr int kStepsToLimit = 128;

bool IsSoft(double sharpness) { return sharpness > 0 && sharpness < kSharp; }

/// The sharpness of half an edge, or of a vertex, after a step.
double Worn(double sharpness, double beside) {
  if (!IsSoft(sharpness)) return sharpness;
  return std::max(0.0, sharpness + (beside - sharpness) / 4 - 1);
}

int SharpSpokes(const VertexRing& ring) {
  return static_cast<int>(std::count_if(ring.spokes.begin(), ring.spokes.end(),
                                        [](const Spoke& s) { return s.sharpness >= kSharp; }));
}

/// The new centre of `ring` under the rule that the sharpness of `rule` calls for. `next` has the
/// centres of the faces.
gp_XYZ CentreByRule(const VertexRing& ring, const VertexRing& rule, const VertexRing& next) {
  int creases = 0;
  gp_XYZ along;
  gp_XYZ around;
  const int n = Size(ring.spokes);
  for (int k = 0; k < n; ++k) {
    around += (ring.spokes[k].end - ring.centre) + (next.spokes[k].across - ring.centre);
    if (rule.spokes[k].sharpness <= 0) continue;
    ++creases;
    along += ring.spokes[k].end - ring.centre;
  }
  if (rule.sharpness > 0 || creases > 2) return ring.centre;
  return ring.centre + (creases == 2 ? along / 8 : around / (1.0 * n * n));
}

/// The share of the sharper rule: the mean of the sharpness that wears off in this step.
double FadingShare(const VertexRing& ring, const VertexRing& next) {
  double sum = 0;
  int count = 0;
  const auto add = [&](double before, double after) {
    if (before <= 0 || after > 0) return;
    sum += before;
    ++count;
  };
  add(ring.sharpness, next.sharpness);
  for (int k = 0; k < Size(ring.spokes); ++k)
    add(ring.spokes[k].sharpness, next.spokes[k].sharpness);
  return count == 0 ? 1 : std::min(1.0, sum / count);
}

}  // namespace

bool VertexRing::IsSharp(int spoke) const { return At(spoke).sharpness >= kSharp; }

VertexRing VertexRing::Subdivided() const {
  const int n = Size(spokes);
  VertexRing next{centre, Worn(sharpness, sharpness), std::vector<Spoke>(n), chaikin};
  for (int k = 0; k < n; ++k)
    next.spokes[k].across = (centre + spokes[k].end + spokes[k].across + At(k + 1).end) / 4;
  for (int k = 0; k < n; ++k) {
    const Spoke& spoke = spokes[k];
    Spoke& half = next.spokes[k];
    half.sharpness = Worn(spoke.sharpness, SharpnessBeside(k));
    const double far_half = Worn(spoke.sharpness, spoke.beyond);
    half.beyond = IsSoft(far_half) ? far_half : half.sharpness;
    half.end = (centre + spoke.end) / 2;
    if (half.sharpness > 0 && far_half > 0) continue;
    const gp_XYZ pull = half.across + next.At(k - 1).across - 2 * half.end;
    half.end += (1 - spoke.sharpness) * spoke.face_weight * pull;
  }
  next.centre = CentreByRule(*this, *this, next);
  if (const double share = FadingShare(*this, next); share < 1)
    next.centre = share * next.centre + (1 - share) * CentreByRule(*this, next, next);
  return next;
}

gp_XYZ VertexRing::Limit() const {
  VertexRing ring = *this;
  for (int step = 0; step < kStepsToLimit; ++step) ring = ring.Subdivided();
  return ring.centre;
}

double VertexRing::SharpnessBeside(int spoke) const {
  const Spoke& own = At(spoke);
  if (!chaikin) return own.sharpness;
  double sum = 0;
  int count = 0;
  for (const Spoke& other : spokes) {
    if (&other == &own || !IsSoft(other.sharpness)) continue;
    sum += other.sharpness;
    ++count;
  }
  return count == 0 ? own.sharpness : sum / count;
}

bool VertexRing::IsSettled() const {
  return !IsSoft(sharpness) && std::none_of(spokes.begin(), spokes.end(),
                                            [](const Spoke& s) { return IsSoft(s.sharpness); });
}

bool VertexRing::IsCorner() const { return sharpness >= kSharp || SharpSpokes(*this) > 2; }

bool VertexRing::IsStraightCrease(int spoke) const {
  const double s = At(spoke).sharpness;
  return Size(spokes) == 4 && sharpness == 0 && IsSoft(s) && At(spoke + 2).sharpness == s &&
         At(spoke).beyond == s && At(spoke + 2).beyond == s && At(spoke + 1).sharpness == 0 &&
         At(spoke + 3).sharpness == 0;
}

RingSector VertexRing::SectorOf(int spoke) const {
  if (SharpSpokes(*this) < 2) return {0, Size(spokes), true};
  int first = spoke;
  while (!IsSharp(first)) --first;
  int last = spoke + 1;
  while (!IsSharp(last)) ++last;
  return {Wrap(first, Size(spokes)), last - first, false};
}

bool VertexRing::IsStar(int spoke) const {
  const RingSector sector = SectorOf(spoke);
  if (sector.closed) return sector.quads != 4 || SharpSpokes(*this) > 0 || IsCorner();
  return sector.quads != (IsCorner() ? 1 : 2);
}

std::array<gp_XYZ, 4> VertexRing::BezierCorner(int spoke) const {
  const auto inside = [&](int k) {
    return (4 * centre + 2 * (At(k).end + At(k + 1).end) + At(k).across) / 9;
  };
  const auto along = [&](int k) {
    return IsSharp(k) ? (2 * centre + At(k).end) / 3 : (inside(k - 1) + inside(k)) / 2;
  };
  const RingSector sector = SectorOf(spoke);
  const int opposite = sector.first + (sector.closed ? 2 : sector.quads);
  const gp_XYZ corner = IsCorner() ? centre : (along(sector.first) + along(opposite)) / 2;
  return {corner, along(spoke), along(spoke + 1), inside(spoke)};
}

}  // namespace occ_spatch
