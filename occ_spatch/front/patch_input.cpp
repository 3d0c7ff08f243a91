#include "occ_spatch/front/patch_input.hpp"

#include <iterator>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/files/units.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {

PatchFile ReadAll(const std::vector<std::filesystem::path>& paths) {
  PatchFile all;
  for (const std::filesystem::path& path : paths) {
    PatchFile file = ReadSPatches(path);
    std::move(file.patches.begin(), file.patches.end(), std::back_inserter(all.patches));
    all.notes.insert(all.notes.end(), file.notes.begin(), file.notes.end());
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
