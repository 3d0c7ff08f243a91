#pragma once

#include <vector>

#include <NCollection_DataMap.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Shape.hxx>

namespace occ_spatch {

/// What shapes were replaced by, over any number of steps.
class History {
 public:
  void Record(const TopoDS_Shape& before, const std::vector<TopoDS_Shape>& after) {
    if (after.size() != 1 || !after.front().IsSame(before)) steps_.Bind(before, after);
  }

  /// The shapes at the end of all steps; nothing if it was never replaced.
  std::vector<TopoDS_Shape> Images(const TopoDS_Shape& shape) const {
    std::vector<TopoDS_Shape> images;
    if (!steps_.IsBound(shape)) return images;
    for (const TopoDS_Shape& next : steps_(shape)) {
      const std::vector<TopoDS_Shape> later =
          steps_.IsBound(next) ? Images(next) : std::vector{next};
      images.insert(images.end(), later.begin(), later.end());
    }
    return images;
  }

 private:
  NCollection_DataMap<TopoDS_Shape, std::vector<TopoDS_Shape>, TopTools_ShapeMapHasher> steps_;
};

}  // namespace occ_spatch
