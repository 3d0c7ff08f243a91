#include "occ_spatch/cli/json.hpp"

#include <nlohmann/json.hpp>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/convert/names.hpp"
#include "occ_spatch/io/units.hpp"

namespace occ_spatch {
namespace {

using Json = nlohmann::ordered_json;

Json Coordinates(const gp_XYZ& point) { return {point.X(), point.Y(), point.Z()}; }

Json Entry(const Error& error) {
  // In the order of ErrorCode.
  constexpr std::array<const char*, 6> kCodes{"bad_input",     "bad_argument",    "file_access",
                                              "no_sound_form", "hole_not_filled", "internal"};
  return {{"code", kCodes.at(static_cast<int>(error.Code()))},
          {"message", Printable(error.what())}};
}

Json Entry(const PatchReport& patch, double unit) {
  Json passed_over = Json::array();
  for (const PassedOver& passed : patch.passed_over) {
    passed_over.push_back({{"form", NameOf(passed.form)}, {"reason", passed.reason}});
  }
  return {{"name", patch.name},
          {"sides", patch.sides},
          {"depth", patch.depth},
          {"form", NameOf(patch.form)},
          {"exact", patch.exact},
          {"degree", patch.degree},
          {"faces", patch.faces},
          {"deviation", patch.deviation / unit},
          {"adaptor_deviation", patch.adaptor_deviation / unit},
          {"method", NameOf(patch.method)},
          {"poles", patch.poles},
          {"weights", patch.weights},
          {"spread", patch.spread},
          {"passed_over", passed_over}};
}

Json Entry(const Hole& hole) {
  Json entry{{"number", hole.number},       {"sides", hole.sides},
             {"size", hole.size},           {"place", Coordinates(hole.place.XYZ())},
             {"outer_rim", hole.outer_rim}, {"filled", hole.filled}};
  if (!hole.problem.empty()) entry["problem"] = hole.problem;
  if (hole.filled) {
    entry.update({{"degree", hole.degree},
                  {"gap", hole.gap},
                  {"kink", hole.kink},
                  {"patch", Entry(hole.patch, 1)}});
  }
  return entry;
}

}  // namespace

std::string ToJson(const ConversionReport& report, Unit unit,
                   const std::vector<std::string>& notes) {
  const double millimetres = FactsOf(unit).millimetres;
  Json json{{"patches", Json::array()},
            {"faces", report.faces},
            {"shells", report.shells},
            {"solids", report.solids},
            {"free_edges", report.free_edges},
            {"gap", report.gap / millimetres},
            {"kink", report.kink},
            {"near_misses", Json::array()},
            {"unit", FactsOf(unit).name},
            {"notes", notes}};
  for (const PatchReport& patch : report.patches)
    json["patches"].push_back(Entry(patch, millimetres));
  for (const NearMiss& miss : report.near_misses) {
    json["near_misses"].push_back({{"patches", miss.patches},
                                   {"place", Coordinates(miss.place.XYZ() / millimetres)},
                                   {"gap", miss.gap / millimetres},
                                   {"reason", miss.reason}});
  }
  return json.dump() + '\n';
}

std::string ToJson(const TopoDS_Shape& model, const std::vector<Hole>& holes,
                   const std::vector<std::string>& notes, const std::optional<Error>& error) {
  Json json{{"holes", Json::array()},
            {"faces", FacesOf(model).size()},
            {"solids", PartsOf(model, TopAbs_SOLID).size()},
            {"unit", "mm"},
            {"notes", notes}};
  for (const Hole& hole : holes) json["holes"].push_back(Entry(hole));
  if (error) json["error"] = Entry(*error);
  return json.dump() + '\n';
}

std::string ToJson(const Error& error) { return Json{{"error", Entry(error)}}.dump() + '\n'; }

}  // namespace occ_spatch
