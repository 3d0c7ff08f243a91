#include "occ_spatch/front/patch_input.hpp"

#include <utility>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/files/units.hpp"
#include "occ_spatch/files/up_axis.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {

namespace {

SPatch UprightPatch(const SPatch& patch, UpAxis up) {
  std::vector<Point4> net = patch.Net();
  for (Point4& point : net) {
    const gp_XYZ turned = Upright({point[0], point[1], point[2]}, up);
    point = {turned.X(), turned.Y(), turned.Z(), point[3]};
  }
  SPatch upright = SPatch::FromNet(patch.Sides(), patch.Depth(), std::move(net));
  upright.SetName(patch.Name());
  return upright;
}

}  // namespace

PatchModel ReadAll(const std::vector<std::filesystem::path>& paths, UpAxis up) {
  PatchModel all{{}, {BodyLook()}, {}};
  for (const std::filesystem::path& path : paths) {
    auto [file, looks, look_of_patch] = ReadPatchModel(path);
    for (SPatch& patch : file.patches)
      all.file.patches.push_back(up == UpAxis::Z ? std::move(patch) : UprightPatch(patch, up));
    all.file.notes.insert(all.file.notes.end(), file.notes.begin(), file.notes.end());
    std::vector<int> numbers(looks.size());
    for (int k = 0; k < Size(looks); ++k) {
      if (looks[k].IsEmpty()) continue;
      numbers[k] = Size(all.looks);
      all.looks.push_back(looks[k]);
    }
    for (const int k : look_of_patch) all.look_of_patch.push_back(numbers[k]);
  }
  return all;
}

std::vector<SPatch> InMillimetres(std::vector<SPatch> patches, Unit unit) {
  if (unit == Unit::Millimetre) return patches;
  for (SPatch& patch : patches) {
    patch = WithContext(patch.Name() + ", in mm",
                        [&] { return Scaled(patch, FactsOf(unit).millimetres); });
  }
  return patches;
}

}  // namespace occ_spatch
