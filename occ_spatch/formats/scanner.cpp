#include "occ_spatch/formats/scanner.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "occ_spatch/base/limits.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

/// What a file that starts with this line is, if it is surely none of ours.
std::string_view ForeignKind(std::string_view line) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> kSignatures{{
      {"ISO-10303-21", "a STEP"},
      {"DBRep_DrawableShape", "a BREP"},
      {"CASCADE Topology", "a BREP"},
      {"%PDF", "a PDF"},
      {"{\\rtf", "an RTF"},
      {"<?xml", "an XML"},
      {"<!DOCTYPE", "an HTML"},
  }};
  for (const auto& [start, kind] : kSignatures) {
    if (line.find(start) <= 1) return kind;
  }
  return line.size() == 80 && line[72] == 'S' && line[79] == '1' ? "an IGES" : "";
}

/// Such as 12,345.
bool LooksGrouped(std::string_view number) {
  if (number.front() == '-' || number.front() == '+') number.remove_prefix(1);
  const std::size_t comma = number.find(',');
  return comma >= 1 && comma <= 3 && number.size() == comma + 4 && number.front() != '0';
}

}  // namespace

std::string Quoted(std::string_view cell) {
  constexpr std::size_t kMost = 32;
  return "'" + Printable(cell.substr(0, kMost)) + (cell.size() > kMost ? "...'" : "'");
}

Scanner::Scanner(std::istream& in, std::string name) : lines_(in), name_(std::move(name)) {}

std::string Scanner::Located(int line, const std::string& message) const {
  return Text(name_, ':', line, ": ", message);
}

bool Scanner::PeekLine() {
  try {
    has_ahead_ = has_ahead_ || lines_.Next(ahead_);
  } catch (const Error& error) {
    FailAt(lines_.Number(), error.what());
  }
  return has_ahead_;
}

bool Scanner::ReadLine(std::string& line) {
  if (!PeekLine()) return false;
  line.swap(ahead_);
  has_ahead_ = false;
  return true;
}

bool Scanner::IsContinued() {
  if (line_.find('\\') == std::string::npos) return false;
  const std::string_view content = Content(line_);
  if (content.size() < 2 || content.back() != '\\') return false;
  const char before = content[content.size() - 2];
  if (before == ' ') return true;
  // A name or a path may end in a backslash too, even after a digit.
  const auto among = [](char c, std::string_view set) {
    return set.find(c) != std::string_view::npos;
  };
  if (!has_keywords_ || !among(before, "0123456789./") || !PeekLine()) return false;
  const std::string_view next = Content(ahead_);
  return !next.empty() && among(next.front(), "0123456789.+-");
}

bool Scanner::Next() {
  while (ReadLine(line_)) {
    line_number_ = lines_.Number();
    for (std::string more; IsContinued() && ReadLine(more);) {
      line_.erase(line_.rfind('\\', line_.find('#'))).append(" ").append(more);
      if (line_.size() > kMaxRowBytes) Fail("the row is continued past ", kMaxRowBytes, " bytes");
    }
    const std::string_view content = Content(line_);
    if (content.empty()) continue;
    separator_ = SplitCells(content, cells_);
    return true;
  }
  line_number_ = lines_.Number();
  cells_.clear();
  if (!marked_.empty() && may_be_thousands_) {
    FailAt(marked_line_, Quoted(marked_),
           " is ambiguous: its comma may mark decimals or thousands; use points");
  }
  return false;
}

void Scanner::Start(bool (*is_title)(const Scanner&)) {
  bool found = Next();
  if (found && Lower(Cell(0)) == "sep=") found = Next();  // Excel's hint at the separator
  if (!found) Fail("the file holds no data");
  if (const std::string_view kind = ForeignKind(line_); !kind.empty())
    Fail("this is ", kind, " file");
  if (is_title(*this) && !Next()) Fail("the file holds a title but no data");
}

bool Scanner::IsNumeric(int first) const {
  return std::all_of(cells_.begin() + first, cells_.end(),
                     [](std::string_view cell) { return ParseNumber(cell).has_value(); });
}

void Scanner::NoteDecimalMark(std::string_view number) {
  const auto* const mark = std::find_if(number.data(), number.data() + number.size(),
                                        [](char c) { return c == '.' || c == ','; });
  if (mark == number.data() + number.size()) return;
  if (marked_.empty()) {
    marked_ = number;
    marked_line_ = line_number_;
  }
  if (marked_.find(*mark) == std::string::npos) {
    Fail(Quoted(number), " is ambiguous: ", Quoted(marked_), " on line ", marked_line_,
         " has the other decimal mark");
  }
  may_be_thousands_ =
      may_be_thousands_ && separator_ != Separator::Semicolon && LooksGrouped(number);
}

double Scanner::Number(std::string_view text) {
  if (text.empty()) Fail("a cell is empty");
  const std::optional<double> value = ParseNumber(text);
  if (!value) Fail(Quoted(text), " is not a number");
  if (!std::isfinite(*value)) Fail(Quoted(text), " is not a finite number");
  NoteDecimalMark(text);
  return *value;
}

double Scanner::Real(int k) { return Number(Cell(k)); }

int Scanner::Integer(std::string_view text) {
  const double value = Number(text);
  if (value != std::floor(value)) Fail(Quoted(text), " is not a whole number");
  if (std::abs(value) > 2e9) Fail(Quoted(text), " is out of range");
  return static_cast<int>(value);
}

gp_XYZ Scanner::Point(int first) {
  const gp_XYZ point{Real(first), Real(first + 1), Real(first + 2)};
  At(line_number_, [&] { CheckPoint(Weighted(point)); });
  return point;
}

}  // namespace occ_spatch
