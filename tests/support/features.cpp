#include "tests/support/features.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepGProp.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepTools.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>
#include <gp_Ax3.hxx>
#include <gp_Elips.hxx>

#include "occ_spatch/base/angles.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/jet.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/shapes.hpp"

namespace occ_spatch::test {
namespace {

/// The same on every platform, which the standard's distributions are not.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  double Between(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_()) / 4294967296.0;
  }

 private:
  std::mt19937 engine_;
};

TopoDS_Shape Loft() {
  BRepOffsetAPI_ThruSections loft(/*solid*/ true);
  for (const auto& [z, x, wide, narrow] :
       {std::array<double, 4>{0, 0, 40, 25}, {30, 6, 46, 32}, {60, 0, 36, 30}, {90, -5, 30, 20}}) {
    const gp_Elips section(gp_Ax2({x, 0, z}, gp::DZ(), gp::DX()), wide, narrow);
    loft.AddWire(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(section)));
  }
  return loft.Shape();
}

TopoDS_Shape BodyFor(FeaturePlace place, unsigned seed) {
  if (place == FeaturePlace::Flat) return BRepPrimAPI_MakeBox(60, 40, 30).Shape();
  if (place == FeaturePlace::Filleted) return FilletedBox();
  if (place == FeaturePlace::FreeForm) return Loft();
  if (seed % 4 == 2) return BRepPrimAPI_MakeSphere(35).Shape();
  if (seed % 4 == 3) return BRepPrimAPI_MakeTorus(40, 18).Shape();
  return BRepPrimAPI_MakeCylinder(25, 60).Shape();
}

/// Anywhere on a face, which is a curved one if there are any; z points outwards.
gp_Ax3 SiteOn(const TopoDS_Shape& body, Dice& dice) {
  std::vector<TopoDS_Face> curved;
  for (const TopoDS_Face& face : FacesOf(body)) {
    if (FaceSurface(face).At({0.5, 0.5}, 2).LargestCurvature() > 0) curved.push_back(face);
  }
  const std::vector<TopoDS_Face> faces = curved.empty() ? FacesOf(body) : curved;
  const TopoDS_Face& face = faces[static_cast<int>(dice.Between(0, Size(faces)))];
  std::array<double, 4> b{};
  BRepTools::UVBounds(face, b[0], b[1], b[2], b[3]);
  const Jet jet = FaceSurface(face).At({dice.Between(b[0], b[1]), dice.Between(b[2], b[3])});
  const gp_Ax3 site(jet.point, jet.Normal(), jet.du);
  return site.Rotated(site.Axis(), dice.Between(0, 2 * kPi));
}

TopoDS_Shape Peg(double radius, double low, double high) {
  return BRepPrimAPI_MakeCylinder(gp_Ax2({0, 0, low}, gp::DZ()), radius, high - low).Shape();
}

TopoDS_Shape Bar(double x, double y, double low, double high) {
  return BRepPrimAPI_MakeBox(gp_Pnt(-x, -y, low), gp_Pnt(x, y, high)).Shape();
}

/// About the origin. Holes are blind or through, and an engraving is an O or a T.
TopoDS_Shape ToolFor(FeatureKind kind, Dice& dice) {
  const double size = dice.Between(3, 7);
  const double other = dice.Between(2, 5);
  const double depth = dice.Between(4, 8);
  const bool either = dice.Between(0, 1) < 0.5;
  if (kind == FeatureKind::Hole) return Peg(other, either ? -depth : -200, 10);
  if (kind == FeatureKind::Pocket) return Bar(size, other, -depth, 10);
  if (kind == FeatureKind::Boss)
    return either ? Peg(other, -depth, size) : Bar(size, other, -depth, size);
  if (either) return BRepAlgoAPI_Cut(Peg(size, -3, 10), Peg(0.6 * size, -4, 11)).Shape();
  const TopoDS_Shape left = BRepPrimAPI_MakeBox(gp_Pnt(-9, -9, -4), gp_Pnt(-0.8, size - 1.6, 11));
  const TopoDS_Shape right = BRepPrimAPI_MakeBox(gp_Pnt(0.8, -9, -4), gp_Pnt(9, size - 1.6, 11));
  return BRepAlgoAPI_Cut(BRepAlgoAPI_Cut(Bar(other, size, -3, 10), left).Shape(), right).Shape();
}

/// OCCT's default rule is too coarse on trimmed free-form faces.
double FineVolume(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shape, properties, 1e-9);
  return properties.Mass();
}

}  // namespace

Featured Machined(const TopoDS_Shape& body, const TopoDS_Shape& tool, bool add) {
  BRepAlgoAPI_BooleanOperation boolean;
  NCollection_List<TopoDS_Shape> arguments;
  NCollection_List<TopoDS_Shape> tools;
  arguments.Append(body);
  tools.Append(tool);
  boolean.SetArguments(arguments);
  boolean.SetTools(tools);
  boolean.SetOperation(add ? BOPAlgo_FUSE : BOPAlgo_CUT);
  boolean.SetNonDestructive(true);
  boolean.Build();
  if (!boolean.IsDone() || Count(boolean.Shape(), TopAbs_SOLID) != 1 || !IsValid(boolean.Shape()))
    return {body, {}, {}};
  ShapeIndex own;
  for (const TopoDS_Face& face : FacesOf(body)) {
    own.Add(face);
    for (const TopoDS_Shape& image : boolean.Modified(face)) own.Add(image);
  }
  Featured featured{body, PartsOf(boolean.Shape(), TopAbs_SOLID).front(), {}};
  for (const TopoDS_Face& face : FacesOf(featured.model)) {
    if (!own.Contains(face)) featured.faces.push_back(face);
  }
  if (featured.faces.empty()) featured.model.Nullify();
  return featured;
}

Featured WithFeature(FeaturePlace place, FeatureKind kind, unsigned seed) {
  Dice dice(100 * seed + 10 * static_cast<unsigned>(place) + static_cast<unsigned>(kind));
  const TopoDS_Shape body = BodyFor(place, seed);
  gp_Trsf move;
  move.SetDisplacement(gp::XOY(), SiteOn(body, dice));
  return Machined(body, BRepBuilderAPI_Transform(ToolFor(kind, dice), move, true).Shape(),
                  kind == FeatureKind::Boss);
}

bool IsRestored(const Featured& featured, const TopoDS_Shape& result) {
  if (result.IsNull() || Count(result, TopAbs_SOLID) != 1 || !IsValid(result)) return false;
  const double volume = FineVolume(featured.body);
  return std::abs(FineVolume(result) - volume) <=
         std::min(1e-4 * volume, 0.1 * std::abs(FineVolume(featured.model) - volume));
}

}  // namespace occ_spatch::test
