#include "occ_spatch/cli/json.hpp"

#include <nlohmann/json.hpp>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/convert/names.hpp"
#include "occ_spatch/files/units.hpp"
#include "occ_spatch/fill/names.hpp"
#include "occ_spatch/front/hole_summary.hpp"

namespace occ_spatch {
namespace {

using Json = nlohmann::ordered_json;

Json Coordinates(const gp_XYZ& point) { return {point.X(), point.Y(), point.Z()}; }

Json Entry(const Error& error) {
  // In the order of ErrorCode.
  constexpr std::array<const char*, 7> kCodes{"bad_input",     "bad_argument",    "file_access",
                                              "no_sound_form", "hole_not_filled", "internal",
                                              "not_solid"};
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
          {"passed_over", passed_over},
          {"crosses_itself", patch.crosses_itself},
          {"warning", patch.warning}};
}

Json Entry(const HoleSide& side, bool filled) {
  Json entry{{"number", side.number},
             {"length", side.length},
             {"place", Coordinates(side.place.XYZ())},
             {"continuity", NameOf(side.continuity)}};
  if (filled)
    entry.update({{"gap", side.gap}, {"kink", side.kink}, {"curvature_jump", side.curvature_jump}});
  if (filled && side.continuity == Continuity::Smooth) entry["fade"] = side.fade;
  return entry;
}

Json Entry(const HoleGuide& guide, bool filled) {
  Json entry{{"number", guide.number},
             {"length", guide.length},
             {"place", Coordinates(guide.place.XYZ())}};
  if (filled) entry["distance"] = guide.distance;
  return entry;
}

Json Entry(const Hole& hole) {
  Json entry{{"number", hole.number},       {"sides", hole.sides},
             {"size", hole.size},           {"place", Coordinates(hole.place.XYZ())},
             {"outer_rim", hole.outer_rim}, {"filled", hole.filled}};
  if (hole.island_of > 0) entry["island_of"] = hole.island_of;
  if (hole.construction) entry["construction"] = true;
  if (hole.crack > 0) entry["crack"] = hole.crack;
  if (hole.facing > 0) entry["facing"] = hole.facing;
  if (hole.joined_to > 0) entry["joined_to"] = hole.joined_to;
  if (!hole.guess.empty()) entry["guess"] = hole.guess;
  if (HasAxis(hole.surface)) {
    entry.update({{"origin", Coordinates(hole.axis.Location().XYZ())},
                  {"axis", Coordinates(hole.axis.Direction().XYZ())}});
  }
  for (const auto& [key, value] : {std::pair("radius", hole.radius),
                                   {"minor_radius", hole.minor_radius},
                                   {"half_angle", hole.half_angle}}) {
    if (value != 0) entry[key] = value;
  }
  if (!hole.problem.empty())
    entry.update({{"problem", hole.problem}, {"cause", NameOf(hole.cause)}});
  if (hole.filled) {
    // JSON has no infinity, so the radius of a plane is null.
    entry.update({{"degree", hole.degree},
                  {"gap", hole.gap},
                  {"kink", hole.kink},
                  {"patch", Entry(hole.patch, 1)},
                  {"surface", NameOf(hole.surface)},
                  {"least_radius", hole.least_radius},
                  {"curvature_jump", hole.curvature_jump}});
  }
  entry["rim"] = Json::array();
  for (const HoleSide& side : hole.rim) entry["rim"].push_back(Entry(side, hole.filled));
  for (const HoleGuide& guide : hole.guides) entry["guides"].push_back(Entry(guide, hole.filled));
  return entry;
}

Json Entries(const std::vector<NamedBody>& bodies) {
  Json entries = Json::array();
  for (const auto& [look, pieces] : bodies) {
    entries.push_back({{"name", look.name},
                       {"colour", look.colour ? Json(*look.colour) : Json()},
                       {"shells", pieces}});
  }
  return entries;
}

Json Entry(const Healing& healing) {
  Json entry{{"cracks", healing.cracks},
             {"duplicate_faces", healing.duplicate_faces},
             {"faces_of_no_size", healing.faces_of_no_size},
             {"edges_of_no_size", healing.edges_of_no_size},
             {"mended_solids", healing.mended_solids},
             {"open_bodies", healing.open_bodies},
             {"invalid_bodies", healing.invalid_bodies.size()}};
  if (healing.cracks > 0) {
    entry.update({{"widest_crack", healing.widest_crack},
                  {"widest_crack_place", Coordinates(healing.widest_crack_place.XYZ())}});
  }
  return entry;
}

}  // namespace

std::string ToJson(const SubdivisionReport& report, const std::vector<NamedBody>& bodies, Unit unit,
                   const std::vector<std::string>& notes) {
  const double millimetres = FactsOf(unit).millimetres;
  const Json json{{"faces", report.faces},
                  {"shells", report.shells},
                  {"solids", report.solids},
                  {"free_edges", report.free_edges},
                  {"sharp_edges", report.sharp_edges},
                  {"stars", report.stars},
                  {"degree", report.degree},
                  {"poles", report.poles},
                  {"tolerance", report.tolerance / millimetres},
                  {"deviation", report.deviation / millimetres},
                  {"gap", report.gap / millimetres},
                  {"kink", report.kink},
                  {"bodies", Entries(bodies)},
                  {"unit", FactsOf(unit).name},
                  {"notes", notes}};
  return json.dump() + '\n';
}

std::string ToJson(const ConversionReport& report, const std::vector<NamedBody>& bodies, Unit unit,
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
            {"bodies", Entries(bodies)},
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
                   const Healing& healing, const std::vector<std::string>& notes,
                   const std::optional<Error>& error, const std::vector<Origins>& history,
                   const std::vector<FaceEntry>& face_list) {
  Json json{{"holes", Json::array()},
            {"faces", FacesOf(model).size()},
            {"solids", CountValidSolids(model, healing)},
            {"unit", "mm"},
            {"notes", notes},
            {"healing", Entry(healing)}};
  for (const Hole& hole : holes) json["holes"].push_back(Entry(hole));
  for (const auto& [faces, edges, vertices] : history)
    json["history"].push_back({{"faces", faces}, {"edges", edges}, {"vertices", vertices}});
  int number = 0;
  for (const auto& [surface, area, place] : face_list) {
    json["face_list"].push_back({{"number", ++number},
                                 {"surface", surface},
                                 {"area", area},
                                 {"place", Coordinates(place)}});
  }
  if (error) json["error"] = Entry(*error);
  return json.dump() + '\n';
}

std::string ToJson(const Error& error) { return Json{{"error", Entry(error)}}.dump() + '\n'; }

}  // namespace occ_spatch
