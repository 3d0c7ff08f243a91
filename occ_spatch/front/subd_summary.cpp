#include "occ_spatch/front/subd_summary.hpp"

#include <algorithm>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/files/file_kind.hpp"
#include "occ_spatch/front/summary.hpp"

namespace occ_spatch {
namespace {

constexpr int kMostBodyNames = 6;

}  // namespace

std::string Summarize(const SubdivisionReport& report, Unit unit) {
  const std::string accuracy = report.stars == 0
                                   ? "exact"
                                   : Text("within ", Length(report.tolerance, unit), " at ",
                                          Counted(report.stars, "star"), " and exact elsewhere");
  std::string text =
      Text("Catmull-Clark limit, ", accuracy, ", deviation ", Length(report.deviation, unit), '\n',
           Counted(report.faces, "face"), report.stars == 0 ? " of" : " up to", " degree ",
           report.degree, ", ", Counted(report.shells, "shell"), ", ",
           Counted(report.solids, "solid"), ", ", Counted(report.free_edges, "free edge"));
  if (report.sharp_edges > 0) text += ", " + Counted(report.sharp_edges, "sharp edge");
  if (report.faces > report.shells)
    text += Text("; largest gap ", Length(report.gap, unit), ", largest kink ", report.kink, "°");
  return text + '\n';
}

std::string ListBodies(const BodyModel& model) {
  if (!model.HasLooks()) return "";
  const int count = Size(model.bodies);
  std::string text = Counted(count, "body", "bodies") + ':';
  for (int k = 0; k < std::min(count, kMostBodyNames); ++k) {
    const std::string& name = model.bodies[k].look.name;
    text += Text(k == 0 ? " " : ", ", name.empty() ? "(no name)" : name);
  }
  return text + (count > kMostBodyNames ? ", ...\n" : "\n");
}

std::string HintOnCages(const std::vector<std::filesystem::path>& inputs) {
  const auto is_cage = [](const auto& path) { return PatchFormatOf(path) == PatchFormat::Obj; };
  if (std::none_of(inputs.begin(), inputs.end(), is_cage)) return "";
  return "for the Catmull-Clark surface that a modeller shows, use occ-spatch subd\n";
}

}  // namespace occ_spatch
