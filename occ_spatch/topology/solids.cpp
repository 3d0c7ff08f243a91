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

#include "occ_spatch/base/box_tree.hpp"
#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/brep/contact.hpp"
#include "occ_spatch/brep/face_sampler.hpp"
#include "occ_spatch/brep/faces.hpp"

namespace occ_spatch {
namespace {

struct Body {
  TopoDS_Shape solid;
  double volume = 0;
  Bnd_Box box;
  int declared = -1;
  bool came_outwards = false;
  bool is_void = false;
};

/// A volume that is only good for its sign, if samples leave no doubt of that. On faces of a high
/// degree, BRepGProp takes longer than the fill.
std::optional<double> RoughVolume(const std::vector<TopoDS_Face>& faces, const Bnd_Box& box) {
  if (box.IsVoid() || box.IsOpen()) return std::nullopt;
  const gp_XYZ middle = (box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2;
  double volume = 0;
  double unsigned_volume = 0;
  for (const TopoDS_Face& face : faces) {
    const double cone = FaceSampler(face, 8, 1).ConeVolume(middle);
    volume += cone;
    unsigned_volume += std::abs(cone);
  }
  const bool clear = std::abs(volume) > 0.5 * unsigned_volume &&
                     std::abs(volume) > 0.01 * std::pow(box.SquareExtent(), 1.5);
  return clear ? std::optional(volume) : std::nullopt;
}

/// @param alone Whether its volume will be compared with no other.
Body Outwards(ClosedPiece piece, bool alone) {
  Body body{MakeBody(piece.faces, true), 0, {}, piece.declared};
  BRepBndLib::Add(body.solid, body.box);
  if (const std::optional<double> rough =
          alone ? RoughVolume(piece.faces, body.box) : std::nullopt) {
    body.volume = *rough;
  } else {
    GProp_GProps properties;
    BRepGProp::VolumeProperties(body.solid, properties);
    body.volume = properties.Mass();
  }
  if (std::abs(body.volume) <= 10 * kConfusion * body.box.SquareExtent())
    return {MakeBody(piece.faces, false), 0, {}};
  body.came_outwards = piece.as_given && body.volume > 0;
  if (body.volume > 0) return body;
  for (TopoDS_Face& face : piece.faces) face.Reverse();
  body.solid = MakeBody(piece.faces, true);
  body.volume = -body.volume;
  return body;
}

bool Holds(const Body& outer, const Body& inner) {
  const bool apart = outer.declared != inner.declared ||
                     (outer.declared < 0 && outer.came_outwards && inner.came_outwards);
  if (apart || outer.is_void || outer.volume <= inner.volume) return false;
  const std::vector<TopoDS_Shape> corners = PartsOf(inner.solid, TopAbs_VERTEX);
  const auto is_out = [&](const TopoDS_Shape& corner) {
    return outer.box.IsOut(BRep_Tool::Pnt(TopoDS::Vertex(corner)));
  };
  if (corners.empty() || std::any_of(corners.begin(), corners.end(), is_out)) return false;
  const gp_Pnt point = BRep_Tool::Pnt(TopoDS::Vertex(corners.front()));
  if (BRepClass3d_SolidClassifier(outer.solid, point, kConfusion).State() != TopAbs_IN)
    return false;
  // With one point inside, all are, unless the two shells meet.
  BRepAlgoAPI_Section section(outer.solid, inner.solid, /*at once*/ false);
  section.SetNonDestructive(true);
  section.Build();
  return !section.HasErrors() && !TopExp_Explorer(section.Shape(), TopAbs_VERTEX).More();
}

}  // namespace

std::vector<TopoDS_Shape> MakeSolids(const std::vector<ClosedPiece>& pieces, int& guessed_voids) {
  std::vector<Body> bodies;
  bodies.reserve(pieces.size());
  for (const ClosedPiece& piece : pieces) bodies.push_back(Outwards(piece, pieces.size() == 1));
  // From the largest down, so that a body inside a void finds that void already cut.
  std::stable_sort(bodies.begin(), bodies.end(),
                   [](const Body& a, const Body& b) { return a.volume > b.volume; });
  std::vector<Bnd_Box> boxes;
  boxes.reserve(bodies.size());
  for (const Body& body : bodies) boxes.push_back(body.box);
  const BoxTree tree(boxes);
  std::vector<TopoDS_Shape> solids;
  for (Body& inner : bodies) {
    const std::vector<int> near = tree.Meeting(inner.box);
    const auto outer =
        std::find_if(near.begin(), near.end(), [&](int k) { return Holds(bodies[k], inner); });
    inner.is_void = outer != near.end();
    if (inner.is_void) {
      guessed_voids += inner.declared < 0 ? 1 : 0;
      BRep_Builder().Add(bodies[*outer].solid,
                         PartsOf(inner.solid, TopAbs_SHELL).front().Reversed());
    } else {
      solids.push_back(inner.solid);
    }
  }
  return solids;
}

bool IsWatertight(const TopoDS_Shape& solid) {
  const std::vector<TopoDS_Face> faces = FacesOf(solid);
  const std::vector<EdgeUses> edges = UsesOfEdges(faces);
  return !faces.empty() && std::all_of(edges.begin(), edges.end(), [](const EdgeUses& uses) {
    return uses.faces.size() % 2 == 0;
  });
}

}  // namespace occ_spatch
