#include "occ_spatch/brep/shells.hpp"

#include <cmath>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/mesh_volume.hpp"
#include "occ_spatch/base/orientation.hpp"
#include "occ_spatch/patch/domain.hpp"
#include "occ_spatch/patch/evaluate.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

/// Meshes the patch with `steps` rings, of `steps` points a side.
void AddCones(const SPatch& patch, const gp_XYZ& apex, int steps, double sign, MeshVolume& cones) {
  const Domain domain(patch.Sides());
  const int around = steps * patch.Sides();
  std::vector<gp_XY> points(1);
  for (int ring = 1; ring <= steps; ++ring) {
    for (int k = 0; k < around; ++k) {
      points.push_back(domain.OnSide(k / steps, 1.0 * (k % steps) / steps) * ring / steps);
    }
  }
  const std::vector<gp_XYZ> values = Evaluate(patch, points);
  const auto at = [&](int ring, int k) {
    return values[ring == 0 ? 0 : 1 + (ring - 1) * around + k % around] - apex;
  };
  for (int ring = 0; ring < steps; ++ring) {
    for (int k = 0; k < around; ++k) {
      // The mean over both ways to cut the facet, so that a mirrored mesh gives the same.
      const gp_XYZ middle = at(ring, k) + at(ring, k + 1) + at(ring + 1, k) + at(ring + 1, k + 1);
      cones.Add(sign / 4 * middle, at(ring + 1, k + 1) - at(ring, k),
                at(ring, k + 1) - at(ring + 1, k));
    }
  }
}

/// Refines a mesh of the shell until the sign of its volume is beyond doubt.
bool IsInsideOut(const Shell& shell, const std::vector<SPatch>& patches,
                 const std::vector<bool>& flipped) {
  const gp_XYZ apex = Projected(patches[shell.patches.front()].Net().front());
  double coarser = 0;
  for (int steps = 1; steps <= 64; steps *= 2) {
    MeshVolume cones;
    for (const int p : shell.patches) AddCones(patches[p], apex, steps, flipped[p] ? -1 : 1, cones);
    const double doubt = 2 * std::abs(cones.volume - coarser) + 1e-10 * cones.magnitude;
    if (std::abs(cones.volume) > doubt) return cones.volume < 0;
    coarser = cones.volume;
  }
  throw Error("its shell is closed but holds no volume; is a patch given twice?");
}

Orientation OrientationOf(const std::vector<SPatch>& patches, const std::vector<Side>& sides) {
  std::vector<Adjacency> adjacencies;
  for (const Side& side : sides) {
    if (side.partner >= 0)
      adjacencies.push_back({side.patch, sides[side.partner].patch, side.opposed});
  }
  return Orient(Size(patches), adjacencies);
}

}  // namespace

std::vector<int> FirstPatchOfEachShell(const std::vector<SPatch>& patches) {
  const std::vector<int> pieces = OrientationOf(patches, JoinSides(patches)).piece;
  std::vector<int> first;
  for (int p = 0; p < Size(patches); ++p) {
    if (pieces[p] == Size(first)) first.push_back(p);
  }
  return first;
}

std::vector<Shell> OrientShells(std::vector<SPatch>& patches, std::vector<Side>& sides) {
  const Orientation orientation = OrientationOf(patches, sides);
  if (orientation.conflict >= 0) {
    throw Error(Prefixed(patches[orientation.conflict].Name(),
                         "its shell is one-sided, like a Möbius strip, and cannot be oriented"));
  }
  std::vector<Shell> shells(orientation.pieces);
  for (int p = 0; p < Size(patches); ++p) shells[orientation.piece[p]].patches.push_back(p);
  for (const Side& side : sides) {
    if (side.partner < 0 && !side.collapsed) shells[orientation.piece[side.patch]].closed = false;
  }

  bool changed = false;
  for (const Shell& shell : shells) {
    const bool inside_out = shell.closed && WithContext(patches[shell.patches.front()].Name(), [&] {
                              return IsInsideOut(shell, patches, orientation.flipped);
                            });
    for (const int p : shell.patches) {
      if (orientation.flipped[p] == inside_out) continue;
      patches[p] = Reversed(patches[p]);
      changed = true;
    }
  }
  if (changed) sides = JoinSides(patches);
  return shells;
}

}  // namespace occ_spatch
