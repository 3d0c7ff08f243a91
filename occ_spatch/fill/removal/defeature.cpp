#include <algorithm>

#include <BRepAlgoAPI_Defeaturing.hxx>
#include <BRepBndLib.hxx>
#include <BRepGProp.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/fill/removal/healing.hpp"

namespace occ_spatch {
namespace {

/// Whether all new vertices are within reach of a feature.
bool DiffersNearby(const TopoDS_Shape& shape, const TopoDS_Shape& before,
                   const std::vector<Feature>& features) {
  ShapeIndex shared;
  TopExp::MapShapes(before, TopAbs_VERTEX, shared);
  for (const TopoDS_Shape& vertex : PartsOf(shape, TopAbs_VERTEX)) {
    const auto reaches = [&](const Feature& feature) {
      return BRep_Tool::Pnt(TopoDS::Vertex(vertex)).Distance(feature.Middle()) <= feature.Reach();
    };
    if (!shared.Contains(vertex) && std::none_of(features.begin(), features.end(), reaches))
      return false;
  }
  return true;
}

bool IsSound(const TopoDS_Shape& before, const TopoDS_Shape& solid) {
  const std::vector<EdgeUses> edges = UsesOfEdges(FacesOf(solid));
  const auto joined = [](const EdgeUses& uses) { return Size(uses.faces) == 2 && uses.opposed; };
  if (!std::all_of(edges.begin(), edges.end(), joined) || !AreNewFacesValid(before, solid))
    return false;
  GProp_GProps properties;
  BRepGProp::VolumeProperties(solid, properties);
  return properties.Mass() > 0;
}

}  // namespace

std::optional<Edit> Defeature(const TopoDS_Shape& body, const std::vector<Feature>& features) {
  if (body.ShapeType() != TopAbs_SOLID) return std::nullopt;
  try {
    BRepAlgoAPI_Defeaturing peer;
    peer.SetShape(body);
    for (const Feature& feature : features) {
      for (const TopoDS_Face& face : feature.faces) peer.AddFaceToRemove(face);
    }
    peer.Build();
    if (!peer.IsDone()) return std::nullopt;
    const std::vector<TopoDS_Shape> solids = PartsOf(peer.Shape(), TopAbs_SOLID);
    if (Size(solids) != 1 || !IsSound(body, solids[0]) || !DiffersNearby(solids[0], body, features))
      return std::nullopt;
    Edit edit{solids[0], peer.History()};
    // A face that was not chosen may vanish only within a feature, as an island does.
    for (const TopoDS_Face& face : FacesOf(body)) {
      if (!edit.history->IsRemoved(face)) continue;
      Bnd_Box box;
      BRepBndLib::AddOptimal(face, box, false, false);
      const auto holds = [&](const Feature& feature) {
        return !feature.box.IsOut(gp_Pnt((box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2)) &&
               box.SquareExtent() <= feature.box.SquareExtent();
      };
      if (std::none_of(features.begin(), features.end(), holds)) return std::nullopt;
    }
    CompleteHistory(body, edit);
    return edit;
  } catch (const Standard_Failure&) {
    return std::nullopt;
  }
}

}  // namespace occ_spatch
