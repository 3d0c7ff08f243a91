#include "occ_spatch/fill/solids.hpp"

#include <algorithm>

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

Body Measured(const TopoDS_Shape& solid, bool is_new) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(solid, properties);
  Body body{solid, is_new, properties.Mass(), {}, false};
  BRepBndLib::Add(solid, body.box);
  return body;
}

Body Outwards(std::vector<TopoDS_Face> faces) {
  Body body = Measured(MakeBody(faces, true), true);
  if (body.volume >= 0) return body;
  for (TopoDS_Face& face : faces) face.Reverse();
  body.solid = MakeBody(faces, true);
  body.volume = -body.volume;
  return body;
}

bool Holds(const Body& outer, const Body& inner) {
  if (!outer.is_new || outer.is_void || outer.box.IsOut(inner.box)) return false;
  BRepClass3d_SolidClassifier classifier(outer.solid);
  const std::vector<TopoDS_Shape> vertices = PartsOf(inner.solid, TopAbs_VERTEX);
  return std::all_of(vertices.begin(), vertices.end(), [&](const TopoDS_Shape& vertex) {
    classifier.Perform(BRep_Tool::Pnt(TopoDS::Vertex(vertex)), kConfusion);
    return classifier.State() == TopAbs_IN;
  });
}

}  // namespace

std::vector<TopoDS_Shape> AddSolids(const std::vector<TopoDS_Shape>& solids,
                                    const std::vector<std::vector<TopoDS_Face>>& pieces) {
  if (pieces.empty()) return solids;
  std::vector<Body> bodies;
  bodies.reserve(solids.size() + pieces.size());
  for (const TopoDS_Shape& solid : solids) bodies.push_back(Measured(solid, false));
  for (const std::vector<TopoDS_Face>& faces : pieces) bodies.push_back(Outwards(faces));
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
