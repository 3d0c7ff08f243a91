#include "occ_spatch/exchange/provider_settings.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/convert/names.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/files/units.hpp"
#include "occ_spatch/formats/cells.hpp"

namespace occ_spatch {
namespace {

[[noreturn]] void RefuseSetting(const ProviderSettings::Entry& entry) {
  throw Error(ErrorCode::BadArgument, Text("the setting ", entry.key, " cannot be ",
                                           Printable(entry.value), ": ", entry.help));
}

template <class Words>
int ChoiceOf(const ProviderSettings::Entry& entry, const Words& words) {
  const auto word = std::find(words.begin(), words.end(), Lower(entry.value));
  if (word == words.end()) RefuseSetting(entry);
  return static_cast<int>(word - words.begin());
}

bool IsOn(const ProviderSettings::Entry& entry) {
  constexpr std::array<std::string_view, 6> kOffAndOn{"0", "1", "false", "true", "off", "on"};
  return ChoiceOf(entry, kOffAndOn) % 2 == 1;
}

double NumberOf(const ProviderSettings::Entry& entry) {
  const std::optional<double> number = ParseNumber(entry.value);
  if (!number || !std::isfinite(*number)) RefuseSetting(entry);
  return *number;
}

}  // namespace

Options ProviderSettings::ToOptions() const {
  const double degree = NumberOf(max_degree);
  if (degree != std::round(degree) || std::abs(degree) > kMaxDegree) RefuseSetting(max_degree);
  Options options;
  options.form = static_cast<Form>(ChoiceOf(form, kFormNames));
  options.method = static_cast<Method>(ChoiceOf(method, kMethodNames));
  options.max_degree = static_cast<int>(degree);
  options.tolerance = NumberOf(tolerance);
  options.exact = IsOn(exact);
  options.check = IsOn(check);
  options.parallel = IsOn(parallel);
  options.portable = IsOn(portable);
  return options;
}

double ProviderSettings::Millimetres() const {
  for (const UnitFacts& facts : kUnitFacts) {
    if (facts.name == Lower(unit.value)) return facts.millimetres;
  }
  RefuseSetting(unit);
}

}  // namespace occ_spatch
