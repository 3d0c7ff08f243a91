#include "occ_spatch/topology/overlaps.hpp"

#include <cmath>

#include <BRepBndLib.hxx>
#include <Standard_Failure.hxx>

#include "occ_spatch/error.hpp"

namespace occ_spatch {
namespace {

constexpr int kOverlapDensity = 8;
// The samplers' outlines are polygons, so some samples near a curved rim fall outside.
constexpr double kOverlapShare = 0.8;

}  // namespace

const std::optional<FaceSampler>& Overlaps::Samples(int face) {
  const auto [entry, is_new] = samples_.try_emplace(face);
  try {
    if (is_new) entry->second.emplace(faces_[face], kOverlapDensity, 1);
  } catch (const Error&) {
    entry->second.reset();
  } catch (const Standard_Failure&) {
    entry->second.reset();
  }
  return entry->second;
}

bool Overlaps::LiesOn(int a, int b, double reach) {
  const std::optional<FaceSampler>& upper = Samples(a);
  const std::optional<FaceSampler>& lower = Samples(b);
  if (!upper || !lower) return false;
  int count = 0;
  int covered = 0;
  for (const FaceSampler::Line& line : upper->Hatching()) {
    for (const int k : {kOverlapDensity / 4, kOverlapDensity / 2, 3 * kOverlapDensity / 4}) {
      const gp_XYZ& point = line.points[k].jet.point;
      const std::optional<FaceSampler::Point> foot = lower->Project(point, reach / 4);
      ++count;
      if (!foot || !lower->Domain().Contains(foot->uv)) continue;
      if ((foot->jet.point - point).Modulus() > reach) return false;
      ++covered;
    }
  }
  return covered > kOverlapShare * count;
}

Bnd_Box BoundsOf(const TopoDS_Face& face) {
  Bnd_Box box;
  BRepBndLib::Add(face, box, /*triangulation*/ false);
  if (box.IsVoid() || box.IsOpen()) return {};
  box.SetGap(0);
  return box;
}

}  // namespace occ_spatch
