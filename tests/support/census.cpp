#include "tests/support/census.hpp"

#include <algorithm>
#include <cmath>

#include <BRepTools.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <TopoDS_Wire.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "tests/support/outlines.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

constexpr int kCensusSamples = 11;
constexpr double kTangent = 0.1;

/// Either way of facing counts as tangent, since the peer does not promise one.
Joint JointOf(const SupportedEdge& side, const Projector& face, const Projector& turned) {
  const Joint joint = MeasureJoint(side.edge, side.face, face, kCensusSamples);
  return joint.kink < 179 ? joint : MeasureJoint(side.edge, side.face, turned, kCensusSamples);
}

CensusEntry CompareFaces(const TopoDS_Shape& part, const TopoDS_Face& original,
                         const TopoDS_Shape& filling) {
  if (!IsValid(filling)) return {Outcome::Wrong, "invalid"};
  const double ratio = std::abs(Area(filling)) / Area(original);
  if (!(std::abs(ratio - 1) < 0.5)) return {Outcome::Wrong, Text("area times ", ratio)};
  const Projector before(original);
  const Projector after(filling);
  const Projector turned(filling.Reversed());
  double gap = 0;
  int lost = 0;
  for (const SupportedEdge& side : Surroundings(part, original)) {
    const Joint joint = JointOf(side, after, turned);
    gap = std::max(gap, joint.gap);
    lost += MeasureJoint(side.edge, side.face, before, kCensusSamples).kink <= kTangent ? 1 : 0;
    lost -= joint.kink <= kTangent ? 1 : 0;
  }
  const std::string remark =
      Text("gap ", gap, " mm, ", lost, " fewer tangent edges, area times ", ratio);
  if (gap > 1e-3 || lost > 0 || std::abs(ratio - 1) > 0.1) return {Outcome::Unlike, remark};
  const auto distance = [&](const gp_Pnt& point) { return before(point).distance; };
  const double deviation = MeasureMiddle(TopoDS::Face(filling), distance, 7).deviation;
  return {Outcome::Alike, remark, deviation / std::sqrt(Area(original))};
}

}  // namespace

std::vector<TopoDS_Face> CensusFaces(const TopoDS_Shape& part) {
  std::vector<TopoDS_Face> faces;
  for (const TopoDS_Face& face : FacesOf(part)) {
    const std::vector<SupportedEdge> rim = Surroundings(part, face);
    const Projector own(face);
    const auto tight = [&](const SupportedEdge& side) {
      return !side.face.IsNull() && !BRep_Tool::IsClosed(side.edge, face) &&
             MeasureJoint(side.edge, side.face, own, kCensusSamples).gap <= 5e-4;
    };
    if (!rim.empty() && std::all_of(rim.begin(), rim.end(), tight)) faces.push_back(face);
  }
  return faces;
}

CensusEntry Refill(const TopoDS_Shape& part, const TopoDS_Face& face) {
  try {
    HoleFiller filler(Without(part, {face}));
    ShapeIndex faces;
    for (const SupportedEdge& side : Surroundings(part, face)) {
      if (filler.Generated(side.edge).IsEmpty()) return {Outcome::Wrong, "left open"};
      faces.Add(filler.Generated(side.edge).First());
    }
    if (faces.Extent() > 1) return {Outcome::Wrong, Text(faces.Extent(), " faces")};
    return CompareFaces(part, face, faces(1));
  } catch (const Error& error) {
    return {Outcome::Refused, error.what()};
  }
}

CensusEntry RefillByPeer(const TopoDS_Shape& part, const TopoDS_Face& face, PeerLimits limits) {
  if (Count(face, TopAbs_WIRE) > 1) return {Outcome::Refused, "it has islands"};
  const Projector original(face);
  const std::vector<SupportedEdge> sides = Surroundings(part, face);
  std::vector<SupportedEdge> rim;
  for (BRepTools_WireExplorer it(BRepTools::OuterWire(face), face); it.More(); it.Next()) {
    for (SupportedEdge side : sides) {
      if (!side.edge.IsSame(it.Current())) continue;
      if (MeasureJoint(side.edge, side.face, original, kCensusSamples).kink > kTangent)
        side.face.Nullify();
      rim.push_back(side);
    }
  }
  const TopoDS_Shape filling = MakeFilling(rim, limits);
  return filling.IsNull() ? CensusEntry{Outcome::Refused, "it failed"}
                          : CompareFaces(part, face, filling);
}

}  // namespace occ_spatch::test
