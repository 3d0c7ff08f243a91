#include "occ_spatch/front/face_list.hpp"

#include <array>

#include <BRepAdaptor_Surface.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"

namespace occ_spatch {

std::vector<FaceEntry> DescribeFaces(const TopoDS_Shape& model) {
  // In the order of GeomAbs_SurfaceType.
  constexpr std::array<std::string_view, 11> kNames{
      "plane",   "cylinder",   "cone",      "sphere", "torus", "bezier",
      "bspline", "revolution", "extrusion", "offset", "other"};
  std::vector<FaceEntry> entries;
  for (const TopoDS_Face& face : FacesOf(model)) {
    GProp_GProps properties;
    BRepGProp::SurfaceProperties(face, properties);
    entries.push_back({kNames.at(BRepAdaptor_Surface(face, false).GetType()), properties.Mass(),
                       properties.CentreOfMass().XYZ()});
  }
  return entries;
}

std::string ListFaces(const std::vector<FaceEntry>& faces) {
  std::string text;
  for (int f = 0; f < Size(faces); ++f) {
    text += Text("face ", f + 1, ": ", faces[f].surface, ", ", faces[f].area, " mm², about ",
                 Place(faces[f].place), '\n');
  }
  return text;
}

}  // namespace occ_spatch
