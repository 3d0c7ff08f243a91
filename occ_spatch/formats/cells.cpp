#include "occ_spatch/formats/cells.hpp"

#include <algorithm>
#include <limits>
#include <string>

#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/system/numbers.hpp"

namespace occ_spatch {
namespace {

std::string_view Trimmed(std::string_view text, std::string_view padding) {
  text.remove_prefix(std::min(text.find_first_not_of(padding), text.size()));
  return text.substr(0, text.find_last_not_of(padding) + 1);
}

void Split(std::string_view text, char separator, std::vector<std::string_view>& cells) {
  cells.clear();
  bool quoted = false;
  std::size_t start = 0;
  for (std::size_t k = 0; k <= text.size(); ++k) {
    if (k < text.size() && text[k] == '"') quoted = !quoted;
    if (k < text.size() && (text[k] != separator || (quoted && separator == ','))) continue;
    const std::string_view cell = Trimmed(text.substr(start, k - start), " \"");
    if (!cell.empty() || separator != ' ') cells.push_back(cell);
    start = k + 1;
  }
}

}  // namespace

std::string_view Content(std::string_view line) {
  line = line.substr(0, line.find('#'));
  const std::string_view core = Trimmed(line, " ,;\"");
  if (core.empty()) return {};
  // Keep an opening quote, and a comma that may be the decimal mark of ",5 1,5 2".
  std::size_t first = core.data() - line.data();
  const bool bare_fraction = core.front() >= '0' && core.front() <= '9' &&
                             core.find_first_of(" ;") != std::string_view::npos;
  if (first > 0 && line[first - 1] == ',' && bare_fraction) --first;
  if (first > 0 && line[first - 1] == '"') --first;
  return line.substr(first, core.data() + core.size() - line.data() - first);
}

Separator SplitCells(std::string_view content, std::vector<std::string_view>& cells) {
  if (content.find(';') != std::string_view::npos) {
    Split(content, ';', cells);
    return Separator::Semicolon;
  }
  if (content.find(',') != std::string_view::npos) {
    Split(content, ',', cells);
    const auto spaced = [](std::string_view cell) {
      return cell.find(' ') != std::string_view::npos;
    };
    if (std::none_of(cells.begin(), cells.end(), spaced)) return Separator::Comma;
  }
  Split(content, ' ', cells);
  return Separator::Space;
}

std::string AfterKeyword(std::string_view content) {
  constexpr std::string_view kPadding = " \t,;\"";
  const std::size_t keyword = content.find_first_not_of(kPadding);
  const std::size_t first =
      content.find_first_not_of(kPadding, content.find_first_of(kPadding, keyword));
  if (first == std::string_view::npos) return "";
  return Printable(content.substr(first, content.find_last_not_of(kPadding) + 1 - first));
}

std::optional<double> ParseNumber(std::string_view cell) {
  if (cell.size() > 1 && cell[0] == '+' && cell[1] != '-') cell.remove_prefix(1);
  std::string respelled;
  if (std::any_of(cell.begin(), cell.end(),
                  [](char c) { return c == ',' || c == 'D' || c == 'd'; })) {
    respelled = cell;
    for (char& c : respelled) {
      if (c == ',') c = '.';
      if (c == 'D' || c == 'd') c = 'e';
    }
    cell = respelled;
  }
  double value = 0;
  const auto [end, fault] = ReadReal(cell, value);
  if (fault == std::errc::invalid_argument || end != cell.data() + cell.size()) return std::nullopt;
  if (fault == std::errc()) return value;
  // Out of range: only a negative exponent on a short mantissa is surely an underflow.
  const std::size_t minus = cell.find('-', 1);
  return minus < 100 ? 0 : std::numeric_limits<double>::infinity();
}

}  // namespace occ_spatch
