#include "occ_spatch/front/fill_words.hpp"

#include <algorithm>
#include <cmath>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/fill/names.hpp"
#include "occ_spatch/formats/cells.hpp"

namespace occ_spatch {
namespace {

/// Takes the number before the next `separator`, or before the end, off the word.
std::optional<double> TakeNumber(std::string_view& word, char separator) {
  const std::size_t end = std::min(word.find(separator), word.size());
  const std::optional<double> number = ParseNumber(word.substr(0, end));
  word.remove_prefix(std::min(end + 1, word.size()));
  return number && std::isfinite(*number) ? number : std::nullopt;
}

/// The same for a number that counts from 1; 0 if it is none.
int TakeCount(std::string_view& word, char separator) {
  const double n = TakeNumber(word, separator).value_or(0);
  return n >= 1 && n <= 1e9 && n == std::floor(n) ? static_cast<int>(n) : 0;
}

std::optional<Continuity> ParseContinuity(std::string_view word) {
  const auto* name = std::find(kContinuityNames.begin(), kContinuityNames.end(), Lower(word));
  if (name == kContinuityNames.end()) return std::nullopt;
  return static_cast<Continuity>(name - kContinuityNames.begin());
}

}  // namespace

std::optional<SideContinuity> ParseSide(std::string_view word) {
  const int hole = TakeCount(word, ':');
  const int side = TakeCount(word, '=');
  const std::optional<Continuity> continuity = ParseContinuity(word);
  if (hole == 0 || side == 0 || !continuity) return std::nullopt;
  return SideContinuity{hole, side, *continuity};
}

std::optional<EdgeChoice> ParseEdge(std::string_view word) {
  EdgeChoice choice;
  if (const std::size_t equals = word.find('='); equals != std::string_view::npos) {
    choice.continuity = ParseContinuity(word.substr(equals + 1));
    if (!choice.continuity) return std::nullopt;
    word = word.substr(0, equals);
  }
  const bool needs_face =
      word.find(':') != std::string_view::npos || choice.continuity == Continuity::G1 ||
      choice.continuity == Continuity::G2 || choice.continuity == Continuity::Smooth;
  choice.edge = TakeCount(word, ':');
  choice.face = TakeCount(word, '=');
  if (choice.edge == 0 || (needs_face && choice.face == 0)) return std::nullopt;
  return choice;
}

std::optional<std::array<int, 2>> ParseJoin(std::string_view word) {
  if (std::count(word.begin(), word.end(), ',') != 1) return std::nullopt;
  const int first = TakeCount(word, ',');
  const int second = TakeCount(word, ',');
  if (first == 0 || second == 0) return std::nullopt;
  return std::array{first, second};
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
