#pragma once

// One line as cells, and one cell as a number.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace occ_spatch {

/// What stood between the cells of a line.
enum class Separator { Space, Comma, Semicolon };

/// Cuts off the comment, and the padding of a spreadsheet at either end.
std::string_view Content(std::string_view line);

/// Splits such content. Semicolons win. Commas separate if no spaces do: `1,5 2` has a decimal
/// comma. Quotes are dropped, and protect a comma. An empty cell stays.
Separator SplitCells(std::string_view content, std::vector<std::string_view>& cells);

/// What follows the first word of such content, as a name in UTF-8. It may hold separators.
std::string AfterKeyword(std::string_view content);

/// A decimal number, with a point or a comma, and an exponent in E or D. NaN and infinity are
/// numbers here, and so is one too large for a double, as infinity.
std::optional<double> ParseNumber(std::string_view cell);

}  // namespace occ_spatch
