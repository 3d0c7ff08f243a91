#pragma once

#include <vector>

#include <NCollection_IndexedMap.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Iterator.hxx>

namespace occ_spatch {

/// Numbers shapes from 1, whatever their orientation.
using ShapeIndex = NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher>;

/// The parts of one type, each once, leaving out those inside a part of the type `outside`.
inline std::vector<TopoDS_Shape> PartsOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum type,
                                         TopAbs_ShapeEnum outside = TopAbs_SHAPE) {
  ShapeIndex known;
  std::vector<TopoDS_Shape> parts;
  for (TopExp_Explorer it(shape, type, outside); it.More(); it.Next()) {
    if (known.Add(it.Current()) > static_cast<int>(parts.size())) parts.push_back(it.Current());
  }
  return parts;
}

/// The shapes in a compound, or else the shape itself.
inline std::vector<TopoDS_Shape> MembersOf(const TopoDS_Shape& shape) {
  if (shape.ShapeType() != TopAbs_COMPOUND) return {shape};
  std::vector<TopoDS_Shape> members;
  for (TopoDS_Iterator it(shape); it.More(); it.Next()) members.push_back(it.Value());
  return members;
}

inline std::vector<TopoDS_Face> FacesOf(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Face> faces;
  for (const TopoDS_Shape& face : PartsOf(shape, TopAbs_FACE)) faces.push_back(TopoDS::Face(face));
  return faces;
}

}  // namespace occ_spatch
