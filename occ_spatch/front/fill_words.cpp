#include "occ_spatch/front/fill_words.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/fill/names.hpp"
#include "occ_spatch/io/cells.hpp"

namespace occ_spatch {
namespace {

/// Takes the number before the next `separator`, or before the end, off the word.
std::optional<double> TakeNumber(std::string_view& word, char separator) {
  const std::size_t end = std::min(word.find(separator), word.size());
  const std::optional<double> number = ParseNumber(word.substr(0, end));
  word.remove_prefix(std::min(end + 1, word.size()));
  return number && std::isfinite(*number) ? number : std::nullopt;
}

}  // namespace

std::optional<SideContinuity> ParseSide(std::string_view word) {
  const double hole = TakeNumber(word, ':').value_or(0);
  const double side = TakeNumber(word, '=').value_or(0);
  const auto is_count = [](double n) { return n >= 1 && n <= 1e9 && n == std::floor(n); };
  const auto* name = std::find(kContinuityNames.begin(), kContinuityNames.end(), Lower(word));
  if (!is_count(hole) || !is_count(side) || name == kContinuityNames.end()) return std::nullopt;
  return SideContinuity{static_cast<int>(hole), static_cast<int>(side),
                        static_cast<Continuity>(name - kContinuityNames.begin())};
}

std::optional<gp_Pnt> ParsePoint(std::string_view word) {
  if (std::count(word.begin(), word.end(), ',') != 2) return std::nullopt;
  gp_Pnt point;
  for (const int axis : {1, 2, 3}) {
    const std::optional<double> value = TakeNumber(word, ',');
    if (!value) return std::nullopt;
    point.SetCoord(axis, *value);
  }
  return point;
}

}  // namespace occ_spatch
