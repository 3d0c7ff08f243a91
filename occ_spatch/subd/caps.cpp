#include "occ_spatch/subd/caps.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/parallel.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/subd/cap_fit.hpp"

namespace occ_spatch {
namespace {

/// Knots stay more than ten times OCCT's parametric confusion of 1e-9 apart.
constexpr int kDeepestCap = 26;
/// Samples in each direction. They crowd towards the star, where the limit may go as a small power
/// of its parameters.
constexpr std::array<double, 12> kCapSites{0,    0.001, 0.008, 0.03, 0.07, 0.13,
                                           0.21, 0.31,  0.43,  0.56, 0.7,  0.85};
/// The share of the tolerance that the samples may use. The rest is for what lies between them.
constexpr double kSampledShare = 0.85;
/// A descent ends after this many steps, or once a step gains less than this share.
constexpr int kDescentSteps = 12;
constexpr double kLeastDescent = 0.01;

/// A point of a cap, or of the cells under it.
struct CapPlace {
  int patch = 0;
  gp_XY uv;
};

/// The quads of one sector of a star, and their cap.
struct SectorCap {
  std::vector<int> edges;  ///< The half-edges that leave the star.
  std::vector<bool> holes;
  bool closed = false;
  int level = 0;
  std::vector<Biquintic> nets = {};
  double deviation = 0;
  double resolvable_tolerance = 0;  ///< As for StarCaps.
};

/// The patches of a sector, which `jet_at` evaluates.
template <class Evaluate>
struct SectorSurface {
  const SectorCap& sector;
  Evaluate jet_at;

  /// A place that has left its patch, in the next one or on the rim.
  CapPlace Inside(CapPlace place) const {
    const gp_XY uv = place.uv;
    const auto enter = [&](int patch, const gp_XY& there) {
      const int wrapped = Wrap(patch, Size(sector.edges));
      if ((sector.closed || wrapped == patch) && !sector.holes[wrapped]) place = {wrapped, there};
    };
    if (uv.Y() < 0 && uv.X() > 0) enter(place.patch - 1, {-uv.Y(), uv.X()});
    if (uv.X() < 0 && uv.Y() > 0) enter(place.patch + 1, {uv.Y(), -uv.X()});
    return {place.patch, {std::clamp(place.uv.X(), 0.0, 1.0), std::clamp(place.uv.Y(), 0.0, 1.0)}};
  }

  /// A bound on the distance of a point, by descent from a place. It stops early below `enough`.
  double Distance(const gp_XYZ& point, CapPlace place, Jet jet, double enough) const {
    double distance = (point - jet.point).Modulus();
    double stride = 1;
    for (int step = 0; step < kDescentSteps && distance > enough; ++step) {
      const gp_XY move = stride * jet.Step(point - jet.point);
      const CapPlace next = Inside({place.patch, place.uv + move});
      const Jet there = jet_at(next);
      const double gain = distance - (point - there.point).Modulus();
      if (gain > 0) {
        place = next;
        jet = there;
        distance -= gain;
      }
      if (std::abs(gain) < kLeastDescent * distance) break;
      stride = gain > 0 ? 1 : stride / 3;
    }
    return distance;
  }
};

template <class Evaluate>
SectorSurface(const SectorCap&, Evaluate) -> SectorSurface<Evaluate>;

/// Between a cap and the limit, both ways. It returns at the first sample beyond `allowed`.
double CapDeviation(const SectorCap& sector, const std::vector<LimitCell*>& cells, double allowed) {
  const SectorSurface cap{sector,
                          [&](const CapPlace& at) { return JetAt(sector.nets[at.patch], at.uv); }};
  const SectorSurface limit{sector, [&](const CapPlace& at) { return cells[at.patch]->At(at.uv); }};
  double deviation = 0;
  CapPlace worst;
  const auto sample = [&](const CapPlace& place) {
    const Jet on_cap = cap.jet_at(place);
    const Jet on_limit = limit.jet_at(place);
    const double distance = std::max(cap.Distance(on_limit.point, place, on_cap, deviation),
                                     limit.Distance(on_cap.point, place, on_limit, deviation));
    if (distance <= deviation) return;
    deviation = distance;
    worst = place;
  };
  // Backwards, since a cap that is too large mostly shows it in its middle.
  const int sites = Size(kCapSites);
  for (int k = sites * sites - 1; k > 0; --k) {
    for (int patch = 0; patch < Size(cells); ++patch) {
      if (!sector.holes[patch]) sample({patch, {kCapSites[k / sites], kCapSites[k % sites]}});
      if (!(deviation <= allowed)) return deviation;
    }
  }
  // Climb from the worst sample, in steps that start at half the distance between sites.
  for (const double share : {0.2, 0.1, 0.05}) {
    const CapPlace from = worst;
    const double step = share * from.uv.Modulus();
    for (const gp_XY& way : {gp_XY(1, 0), gp_XY(1, 1), gp_XY(0, 1), gp_XY(-1, 1)}) {
      for (const double sign : {-1, 1})
        sample(cap.Inside({from.patch, from.uv + sign * step * way}));
    }
  }
  return deviation;
}

bool TakesCap(const LimitCell* cell) {
  return cell->Corner(0).ring->IsSettled() && cell->IsRegularAt(1) && cell->IsRegularAt(2) &&
         cell->IsRegularAt(3);
}

/// Whether other kernels resolve the patches of a cap, and the strips that its knots cut from the
/// quads. It keeps a margin, since the strips run on through other quads.
bool IsResolved(const SectorCap& cap, std::vector<LimitCell>& quads) {
  constexpr double kStripMargin = 2;
  double width = HUGE_VAL;
  for (int k = 0; k < Size(quads); ++k) {
    const Biquintic& net = cap.nets[k];
    const double strip = std::ldexp(1, -cap.level);
    width = std::min({width, (net[5][0] - net[0][0]).Modulus(), (net[0][5] - net[0][0]).Modulus(),
                      (net[5][5] - net[5][0]).Modulus(), (net[5][5] - net[0][5]).Modulus(),
                      (quads[k].At({strip, 1}).point - quads[k].At({0, 1}).point).Modulus(),
                      (quads[k].At({1, strip}).point - quads[k].At({1, 0}).point).Modulus()});
  }
  return width >= kStripMargin * kResolvedLength;
}

/// The tolerance that the smallest resolved cap meets, with room for printing it at three digits.
/// It is 0 if no cap is resolved.
double ResolvableTolerance(SectorCap cap, std::vector<LimitCell>& quads, const gp_XYZ& centre) {
  constexpr double kPrintingMargin = 1.01;
  while (--cap.level >= 0) {
    std::vector<LimitCell*> cells;
    for (LimitCell& quad : quads) {
      cells.push_back(&quad);
      for (int level = 0; level < cap.level; ++level) cells.back() = &cells.back()->Quarter(0);
    }
    if (!std::all_of(cells.begin(), cells.end(), TakesCap)) break;
    cap.nets = FitCap(cells, centre);
    if (IsResolved(cap, quads))
      return kPrintingMargin * CapDeviation(cap, cells, HUGE_VAL) / kSampledShare;
  }
  return 0;
}

void FitWithin(const ControlMesh& mesh, double tolerance, SectorCap& cap) {
  std::vector<LimitCell> quads;
  std::vector<LimitCell*> cells;
  quads.reserve(cap.edges.size());
  cells.reserve(cap.edges.size());
  for (const int h : cap.edges) cells.push_back(&quads.emplace_back(mesh.CellAt(h)));
  const VertexRing& ring = mesh.RingOf(mesh.From(cap.edges[0]));
  const gp_XYZ centre = ring.Limit();
  const double allowed = kSampledShare * tolerance;
  for (cap.level = 0; cap.level <= kDeepestCap; ++cap.level) {
    if (std::all_of(cells.begin(), cells.end(), TakesCap)) {
      cap.nets = FitCap(cells, centre);
      cap.deviation = CapDeviation(cap, cells, allowed);
      if (cap.deviation <= allowed) {
        if (!IsResolved(cap, quads))
          cap.resolvable_tolerance = ResolvableTolerance(cap, quads, centre);
        return;
      }
    }
    for (LimitCell*& cell : cells) cell = &cell->Quarter(0);
  }
  throw Error(ErrorCode::NoSoundForm,
              Text("the tolerance of ", tolerance, " mm cannot be met at the star of ",
                   Counted(Size(cells), "face"), " at ", Place(centre), " mm"));
}

}  // namespace

StarCaps CapStars(const ControlMesh& mesh, double tolerance, bool parallel,
                  const Message_ProgressRange& range) {
  StarCaps caps;
  std::vector<SectorCap> sectors;
  for (int v = 0; v < mesh.Vertices(); ++v) {
    const std::vector<int>& fan = mesh.Fan(v);
    const int known = Size(sectors);
    for (int spoke = 0; spoke < Size(fan); ++spoke) {
      if (spoke > 0 && !mesh.IsSharp(fan[spoke])) continue;
      const RingSector sector = mesh.RingOf(v).SectorOf(spoke);
      if (sector.first != spoke || !mesh.IsStar(fan[spoke])) continue;
      SectorCap cap{{}, {}, sector.closed};
      for (int k = 0; k < sector.quads; ++k) {
        cap.edges.push_back(fan[(spoke + k) % Size(fan)]);
        cap.holes.push_back(mesh.IsHole(cap.edges.back()));
      }
      if (cap.holes != std::vector<bool>(sector.quads, true)) sectors.push_back(cap);
    }
    if (Size(sectors) > known) ++caps.stars;
  }
  ForEach(Size(sectors), parallel, range, [&](int s, const Message_ProgressRange& share) {
    ThrowIfCancelled(share);
    FitWithin(mesh, tolerance, sectors[s]);
  });
  for (const SectorCap& cap : sectors) {
    caps.deviation = std::max(caps.deviation, cap.deviation);
    caps.resolvable_tolerance = std::max(caps.resolvable_tolerance, cap.resolvable_tolerance);
    for (int k = 0; k < Size(cap.edges); ++k) caps.patches[cap.edges[k]] = {cap.level, cap.nets[k]};
  }
  return caps;
}

}  // namespace occ_spatch
