#include "occ_spatch/front/summary.hpp"

#include <algorithm>
#include <map>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/convert/names.hpp"
#include "occ_spatch/files/units.hpp"

namespace occ_spatch {
namespace {

constexpr int kMostPatchLines = 4;
constexpr int kMostMissLines = 3;

std::string Outcome(const PatchReport& patch) {
  return Text(NameOf(patch.form), ", ", Counted(patch.faces, "face"), " of degree ",
              patch.degree[0], 'x', patch.degree[1]);
}

std::string Accuracy(bool exact, double deviation, Unit unit) {
  return Text(exact ? "exact" : "an approximation", ", deviation ", Length(deviation, unit));
}

std::string EachPatch(const std::vector<PatchReport>& patches, Unit unit, bool reasons) {
  std::string text;
  for (const PatchReport& patch : patches) {
    text += Text(patch.name, ": ", patch.sides, " sides, depth ", patch.depth, " -> ",
                 Outcome(patch), ", ", Accuracy(patch.exact, patch.deviation, unit), '\n');
    for (const PassedOver& passed : patch.passed_over) {
      if (reasons) text += Text("  not ", NameOf(passed.form), ": ", passed.reason, '\n');
    }
  }
  return text;
}

std::string EachForm(const std::vector<PatchReport>& patches, Unit unit) {
  struct Tally {
    int count = 0;
    int degree = 0;
    double deviation = 0;
  };
  std::map<Form, Tally> tallies;
  for (const PatchReport& patch : patches) {
    Tally& tally = tallies[patch.form];
    tally = {tally.count + 1, std::max(tally.degree, patch.degree[0]),
             std::max(tally.deviation, patch.deviation)};
  }
  std::string text;
  for (const auto& [form, tally] : tallies) {
    text += Text(Counted(tally.count, "patch", "patches"), " -> ", NameOf(form), ", up to degree ",
                 tally.degree, ", ", Accuracy(form != Form::Fit, tally.deviation, unit), '\n');
  }
  return text;
}

std::string NearMisses(const ConversionReport& report, Unit unit) {
  std::string text;
  const int count = Size(report.near_misses);
  for (int k = 0; k < std::min(count, kMostMissLines); ++k) {
    const NearMiss& miss = report.near_misses[k];
    text += Text("near miss: sides of ", report.patches[miss.patches[0]].name, " and ",
                 report.patches[miss.patches[1]].name, " have a gap of ", Length(miss.gap, unit),
                 " at ", Place(miss.place.XYZ() / FactsOf(unit).millimetres),
                 "; not joined, since ", miss.reason, '\n');
  }
  if (count > kMostMissLines)
    text +=
        Text("and ", Counted(count - kMostMissLines, "more near miss", "more near misses"), '\n');
  return text;
}

}  // namespace

std::string Length(double millimetres, Unit unit) {
  return Text(millimetres / FactsOf(unit).millimetres, ' ', FactsOf(unit).name);
}

std::string Summarize(const ConversionReport& report, Unit unit, bool reasons) {
  std::string text = Size(report.patches) <= kMostPatchLines
                         ? EachPatch(report.patches, unit, reasons)
                         : EachForm(report.patches, unit);
  if (report.faces > 1) {
    text += Text(Counted(report.faces, "face"), ", ", Counted(report.shells, "shell"), ", ",
                 Counted(report.solids, "solid"), ", ", Counted(report.free_edges, "free edge"),
                 "; largest gap ", Length(report.gap, unit), ", largest kink ", report.kink, "°\n");
  }
  return text + WarningLine(report.patches, "; --portable avoids that") + NearMisses(report, unit);
}

std::string WarningLine(const std::vector<PatchReport>& patches, const std::string& cure) {
  const auto warns = [](const PatchReport& patch) { return !patch.warning.empty(); };
  const auto first = std::find_if(patches.begin(), patches.end(), warns);
  if (first == patches.end()) return "";
  const auto others = static_cast<int>(std::count_if(first + 1, patches.end(), warns));
  return Text("other kernels may refuse ", first->name, ", since ", first->warning,
              others > 0 ? ", and " + Counted(others, "more patch", "more patches") : "", cure,
              '\n');
}

std::string NoteLines(const std::vector<std::string>& notes) {
  std::string text;
  for (const std::string& note : notes) text += "note: " + note + '\n';
  return text;
}

}  // namespace occ_spatch
