#include "occ_spatch/topology/history.hpp"

#include <algorithm>

#include <TopExp.hxx>

#include "occ_spatch/base/shapes.hpp"

namespace occ_spatch {

void Record(BRepTools_History& step, const TopoDS_Shape& before,
            const std::vector<TopoDS_Shape>& after) {
  if (after.size() == 1 && after.front().IsSame(before)) return;
  if (step.IsRemoved(before) || !step.Modified(before).IsEmpty()) return;
  if (after.empty()) step.Remove(before);
  for (const TopoDS_Shape& image : after) step.AddModified(before, image);
}

std::vector<TopoDS_Shape> ImagesOf(const BRepTools_History& history, const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> images;
  for (const TopoDS_Shape& image : history.Modified(shape)) images.push_back(image);
  if (images.empty() && !history.IsRemoved(shape)) images.push_back(shape);
  return images;
}

std::vector<TopoDS_Shape> ImagesOfContainer(const BRepTools_History& history,
                                            const TopoDS_Shape& shape, const TopoDS_Shape& result) {
  const bool wire = shape.ShapeType() == TopAbs_WIRE;
  const TopAbs_ShapeEnum type = wire ? TopAbs_EDGE : TopAbs_FACE;
  std::vector<TopoDS_Shape> images;
  for (const TopoDS_Shape& part : PartsOf(shape, type)) {
    for (const TopoDS_Shape& image : ImagesOf(history, part)) images.push_back(image);
  }
  std::vector<TopoDS_Shape> holders = wire ? PartsOf(result, TopAbs_WIRE) : MembersOf(result);
  const auto unrelated = [&](const TopoDS_Shape& holder) {
    ShapeIndex parts;
    TopExp::MapShapes(holder, type, parts);
    const auto held = [&](const TopoDS_Shape& image) { return parts.Contains(image); };
    return wire ? images.empty() || !std::all_of(images.begin(), images.end(), held)
                : std::none_of(images.begin(), images.end(), held);
  };
  holders.erase(std::remove_if(holders.begin(), holders.end(), unrelated), holders.end());
  // A new face may have a wire of the same edges, and it comes after the old one.
  if (wire && holders.size() > 1) holders.resize(1);
  return holders;
}

}  // namespace occ_spatch
