#include "occ_spatch/exchange/step_units.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <limits>
#include <optional>
#include <set>
#include <vector>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/formats/cells.hpp"

namespace occ_spatch {
namespace {

struct UnitKind {
  std::string_view name;  ///< What its entity types start with.
  std::string_view si_name;
  std::string_view exponents;
};

constexpr std::array<UnitKind, 4> kUnitKinds{
    {{"LENGTH", ".METRE.", "1.,0.,0.,0.,0.,0.,0."},
     {"MASS", ".GRAM.", "0.,1.,0.,0.,0.,0.,0."},
     {"PLANE_ANGLE", ".RADIAN.", "0.,0.,0.,0.,0.,0.,0."},
     {"SOLID_ANGLE", ".STERADIAN.", "0.,0.,0.,0.,0.,0.,0."}}};

// A mile in yards, feet and inches takes four; this ends a cycle.
constexpr int kMostConversions = 8;

using Parameters = std::vector<std::string_view>;

std::string Upper(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return upper;
}

/// The two parameters that are a type's own. A simple entity has those of its supertypes in front.
std::optional<Parameters> LastTwo(const StepStatement& entity, std::string_view type) {
  const std::optional<Parameters> all = entity.Find(type);
  if (!all || all->size() < 2) return std::nullopt;
  return Parameters(all->end() - 2, all->end());
}

std::string SiName(std::string_view spelling) {
  const std::string name = Upper(spelling);
  return name == ".METER." ? ".METRE." : name;
}

std::string SiPrefix(std::string_view spelling) {
  const std::string prefix = Upper(spelling);
  return prefix == ".UNSET." || prefix == ".NONE." || prefix == "*" ? "$" : prefix;
}

/// A multiple of an SI unit.
struct UnitSize {
  double factor = 1;
  int si_unit = 0;
  const UnitKind* kind = nullptr;
};

class UnitSpeller {
 public:
  explicit UnitSpeller(const std::map<int, StepStatement>& entities) : entities_(entities) {}

  /// The new body of a unit, with the entities that it needs; nothing for any other entity.
  std::optional<std::string> Spell(const StepStatement& entity) {
    const std::optional<UnitSize> size = SizeOf(entity, 0);
    if (!size) return std::nullopt;
    const std::string_view kind = size->kind->name;
    std::set<std::string> records{Text(kind, "_UNIT()")};
    std::string more;
    if (const std::optional<Parameters> si = LastTwo(entity, "SI_UNIT")) {
      records.insert("NAMED_UNIT(*)");
      records.insert(Text("SI_UNIT(", SiPrefix(si->front()), ',', size->kind->si_name, ')'));
    } else {
      const int dimensions = FreeId();
      const int measure = FreeId();
      records.insert(Text("NAMED_UNIT(#", dimensions, ')'));
      records.insert(Text("CONVERSION_BASED_UNIT(",
                          entity.Find("CONVERSION_BASED_UNIT")->rbegin()[1], ",#", measure, ')'));
      more = Text(";#", dimensions, "=DIMENSIONAL_EXPONENTS(", size->kind->exponents, ");#",
                  measure, '=', kind, "_MEASURE_WITH_UNIT(", kind, "_MEASURE(", std::scientific,
                  std::uppercase, std::setprecision(std::numeric_limits<double>::max_digits10),
                  size->factor, "),#", size->si_unit, ')');
    }
    std::string body = "(";
    for (const std::string& record : records) body += record;
    return body + ')' + more;
  }

  /// A context's list of units without those that no shape needs, if it has any. OCCT refuses a
  /// derived unit there, such as a newton.
  std::optional<std::string> SpellList(std::string_view list) const {
    std::string kept;
    bool is_whole = true;
    for (const std::string_view reference : StepParameters(list)) {
      const StepStatement* const unit = EntityAt(reference);
      if (unit != nullptr && IsUnneeded(*unit)) {
        is_whole = false;
      } else {
        kept.append(kept.empty() ? "" : ",").append(reference);
      }
    }
    return is_whole || kept.empty() ? std::nullopt : std::optional('(' + kept + ')');
  }

 private:
  bool IsUnneeded(const StepStatement& unit) const {
    const auto says = [&](const char* word) {
      return unit.body.find(word) != std::string_view::npos;
    };
    return says("_UNIT") && !says("LENGTH_UNIT") && !says("ANGLE_UNIT") && !SizeOf(unit, 0);
  }

  const StepStatement* EntityAt(std::string_view reference) const {
    const auto found = entities_.find(StepReference(reference));
    return found == entities_.end() ? nullptr : &found->second;
  }

  /// Whether it says that it is of another kind, as a square metre does that is named .METRE.
  static bool IsOfOtherKind(const StepStatement& unit, const UnitKind& kind) {
    const std::vector<std::string_view> records = unit.Records();
    return std::any_of(records.begin(), records.end(), [&](std::string_view record) {
      const std::string_view type = StepKeyword(record);
      return type != "SI_UNIT" && type != "NAMED_UNIT" && type != "CONVERSION_BASED_UNIT" &&
             type != Text(kind.name, "_UNIT");
    });
  }

  std::optional<UnitSize> SizeOf(const StepStatement& unit, int conversions) const {
    std::optional<UnitSize> size;
    if (const std::optional<Parameters> si = LastTwo(unit, "SI_UNIT")) {
      for (const UnitKind& kind : kUnitKinds) {
        if (kind.si_name == SiName(si->back())) size = UnitSize{1, unit.id, &kind};
      }
    } else if (const std::optional<Parameters> own = LastTwo(unit, "CONVERSION_BASED_UNIT")) {
      const StepStatement* const measure = EntityAt(own->back());
      if (measure != nullptr && conversions < kMostConversions)
        size = SizeOfMeasure(*measure, conversions + 1);
    }
    return size && !IsOfOtherKind(unit, *size->kind) ? size : std::nullopt;
  }

  std::optional<UnitSize> SizeOfMeasure(const StepStatement& measure, int conversions) const {
    for (const std::string_view record : measure.Records()) {
      const Parameters parameters = StepParameters(record);
      if (StepKeyword(record).find("MEASURE_WITH_UNIT") == std::string_view::npos ||
          parameters.size() != 2)
        continue;
      const Parameters typed = StepParameters(parameters[0]);
      const std::optional<double> value = ParseNumber(typed.empty() ? parameters[0] : typed[0]);
      const StepStatement* const unit = EntityAt(parameters[1]);
      std::optional<UnitSize> size = unit != nullptr ? SizeOf(*unit, conversions) : std::nullopt;
      if (!value || !size) break;
      size->factor *= *value;
      if (std::isfinite(size->factor) && size->factor > 0) return size;
    }
    return std::nullopt;
  }

  /// From the top, where not even a reference to a lost entity is likely to point.
  int FreeId() {
    while (entities_.count(--free_id_) > 0) {
    }
    return free_id_;
  }

  const std::map<int, StepStatement>& entities_;
  int free_id_ = 1'000'000'000;
};

}  // namespace

StepEdits RespellUnits(const std::map<int, StepStatement>& entities) {
  UnitSpeller speller(entities);
  StepEdits edits;
  for (const auto& [id, entity] : entities) {
    if (entity.body.find("_UNIT") == std::string_view::npos) continue;
    if (std::optional<std::string> body = speller.Spell(entity))
      edits.push_back({entity.body, std::move(*body)});
    const std::optional<Parameters> context = entity.Find("GLOBAL_UNIT_ASSIGNED_CONTEXT");
    if (!context || context->empty()) continue;
    if (std::optional<std::string> list = speller.SpellList(context->back()))
      edits.push_back({context->back(), std::move(*list)});
  }
  return edits;
}

}  // namespace occ_spatch
