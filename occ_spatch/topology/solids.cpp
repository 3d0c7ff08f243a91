#include "occ_spatch/topology/solids.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include <BRepAlgoAPI_Section.hxx>
#include <BRepBndLib.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <TopoDS_Vertex.hxx>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/brep/face_sampler.hpp"
#include "occ_spatch/brep/faces.hpp"

namespace occ_spatch {
namespace {

struct Body {
  TopoDS_Shape solid;
  bool is_new = false;
  double volume = 0;
  Bnd_Box box;
  bool is_void = false;
};

/// A volume that is only good for its sign, if samples leave no doubt of that. On faces of a high
/// degree, BRepGProp takes longer than the fill.
std::optional<double> RoughVolume(const std::vector<TopoDS_Face>& faces) {
  std::vector<FaceSampler> samplers;
  Bnd_Box box;
  for (const TopoDS_Face& face : faces) box.Add(samplers.emplace_back(face, 8, 1).Box());
  if (box.IsVoid()) return std::nullopt;
  double volume = 0;
  double unsigned_volume = 0;
  for (const FaceSampler& face : samplers) {
    const double cone = face.ConeVolume((box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2);
    volume += cone;
    unsigned_volume += std::abs(cone);
  }
  const bool clear = std::abs(volume) > 0.5 * unsigned_volume &&
                     std::abs(volume) > 0.01 * std::pow(box.SquareExtent(), 1.5);
  return clear ? std::optional(volume) : std::nullopt;
}

Body Measured(const TopoDS_Shape& solid, bool is_new, std::optional<double> volume) {
  if (!volume) {
    GProp_GProps properties;
    BRepGProp::VolumeProperties(solid, properties);
    volume = properties.Mass();
  }
  Body body{solid, is_new, *volume, {}, false};
  BRepBndLib::Add(solid, body.box);
  return body;
}

/// @param alone Whether its volume will be compared with no other.
Body Outwards(std::vector<TopoDS_Face> faces, bool alone) {
  Body body = Measured(MakeBody(faces, true), true, alone ? RoughVolume(faces) : std::nullopt);
  if (std::abs(body.volume) <= 10 * kConfusion * body.box.SquareExtent()) {
    return {MakeBody(faces, false), false, 0, {}, false};
  }
  if (body.volume > 0) return body;
  for (TopoDS_Face& face : faces) face.Reverse();
  body.solid = MakeBody(faces, true);
  body.volume = -body.volume;
  return body;
}

bool Holds(const Body& outer, const Body& inner) {
  if (!outer.is_new || outer.is_void || outer.box.IsOut(inner.box)) return false;
  const TopExp_Explorer vertex(inner.solid, TopAbs_VERTEX);
  if (!vertex.More()) return false;
  const gp_Pnt point = BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current()));
  if (BRepClass3d_SolidClassifier(outer.solid, point, kConfusion).State() != TopAbs_IN)
    return false;
  // With one point inside, all are, unless the two shells meet.
  BRepAlgoAPI_Section section(outer.solid, inner.solid, /*at once*/ false);
  section.SetNonDestructive(true);
  section.Build();
  return !section.HasErrors() && !TopExp_Explorer(section.Shape(), TopAbs_VERTEX).More();
}

}  // namespace

std::vector<TopoDS_Shape> AddSolids(const std::vector<TopoDS_Shape>& solids,
                                    const std::vector<std::vector<TopoDS_Face>>& pieces) {
  if (pieces.empty()) return solids;
  std::vector<Body> bodies;
  bodies.reserve(solids.size() + pieces.size());
  for (const TopoDS_Shape& solid : solids) bodies.push_back(Measured(solid, false, {}));
  for (const std::vector<TopoDS_Face>& faces : pieces)
    bodies.push_back(Outwards(faces, solids.size() + pieces.size() == 1));
  // From the largest down, so that a body inside a void finds that void already cut.
  std::stable_sort(bodies.begin(), bodies.end(),
                   [](const Body& a, const Body& b) { return a.volume > b.volume; });
  std::vector<TopoDS_Shape> result;
  for (auto inner = bodies.begin(); inner != bodies.end(); ++inner) {
    const std::vector<TopoDS_Shape> shells = PartsOf(inner->solid, TopAbs_SHELL);
    const auto outer = std::find_if(bodies.begin(), inner, [&](const Body& body) {
      return shells.size() == 1 && Holds(body, *inner);
    });
    inner->is_void = outer != inner;
    if (inner->is_void) {
      BRep_Builder().Add(outer->solid, shells.front().Reversed());
    } else {
      result.push_back(inner->solid);
    }
  }
  return result;
}

}  // namespace occ_spatch
