#include "occ_spatch/front/guide_files.hpp"

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/files/file_kind.hpp"

namespace occ_spatch {

FillOptions WithGuideFiles(const Request& request,
                           const std::function<TopoDS_Shape(const std::filesystem::path&)>& read) {
  FillOptions options = request.fill;
  for (const std::filesystem::path& path : request.guides) {
    const TopoDS_Shape shape = read(path);
    std::vector<TopoDS_Shape> loose = PartsOf(shape, TopAbs_EDGE, TopAbs_FACE);
    for (const TopoDS_Shape& point : PartsOf(shape, TopAbs_VERTEX, TopAbs_EDGE))
      loose.push_back(point);
    if (loose.empty())
      throw Error(Shown(path) + ": it has no loose curves or points to guide a face");
    options.guides.insert(options.guides.end(), loose.begin(), loose.end());
  }
  return options;
}

}  // namespace occ_spatch
