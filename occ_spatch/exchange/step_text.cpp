#include "occ_spatch/exchange/step_text.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <iomanip>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"

namespace occ_spatch {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

bool StartsComment(std::string_view text, std::size_t at) {
  return text[at] == '/' && text.substr(at, 2) == "/*";
}

std::size_t PastComment(std::string_view text, std::size_t at) {
  return std::min(text.find("*/", at + 2), text.size() - 2) + 2;
}

/// The first place from `at` on that is neither a blank nor in a comment.
std::size_t PastBlanks(std::string_view text, std::size_t at) {
  while (at < text.size()) {
    if (StartsComment(text, at)) {
      at = PastComment(text, at);
    } else if (static_cast<unsigned char>(text[at]) <= ' ') {
      ++at;
    } else {
      break;
    }
  }
  return at;
}

/// A quote inside a string is doubled, also across a line's end. Some systems forget that, so only
/// a quote before a comma or a parenthesis ends the string.
std::size_t PastString(std::string_view text, std::size_t open) {
  for (std::size_t at = open; (at = text.find('\'', at + 1)) != kNowhere;) {
    const std::size_t next = text.find_first_not_of("\r\n", at + 1);
    if (next != kNowhere && text[next] == '\'') {
      at = next;
      continue;
    }
    const std::size_t mark = PastBlanks(text, at + 1);
    if (mark == text.size() || text[mark] == ',' || text[mark] == ')') return at + 1;
  }
  return text.size();
}

/// Steps over one character, string or comment.
std::size_t PastToken(std::string_view text, std::size_t at) {
  if (text[at] == '\'') return PastString(text, at);
  return StartsComment(text, at) ? PastComment(text, at) : at + 1;
}

/// The first `mark` from `at` on that is not inside a string or a comment, or else the text's end.
std::size_t FindMark(std::string_view text, std::size_t at, char mark) {
  const auto matters = [mark](char c) { return c == mark || c == '\'' || c == '/'; };
  for (;; at = PastToken(text, at)) {
    at = std::find_if(text.begin() + at, text.end(), matters) - text.begin();
    if (at == text.size() || text[at] == mark) return at;
  }
}

std::string_view Stripped(std::string_view text) {
  text.remove_prefix(PastBlanks(text, 0));
  return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

/// Cuts what is in the first parentheses: at its commas, or after each of its own parentheses.
std::vector<std::string_view> CutList(std::string_view text, bool at_commas) {
  std::vector<std::string_view> items;
  std::size_t start = 0;
  const auto cut = [&](std::size_t end, std::size_t next) {
    const std::string_view item = Stripped(text.substr(start, end - start));
    if (!item.empty()) items.push_back(item);
    start = next;
  };
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); at = PastToken(text, at)) {
    if (text[at] == '(' && ++depth == 1) start = at + 1;
    if (text[at] == ',' && depth == 1) cut(at, at + 1);
    if (text[at] != ')') continue;
    if (--depth == 1 && !at_commas) cut(at + 1, at + 1);
    if (depth > 0) continue;
    cut(at, at);
    break;
  }
  return items;
}

std::string EscapedInside(std::string_view inside) {
  std::string joined;
  std::remove_copy_if(inside.begin(), inside.end(), std::back_inserter(joined),
                      [](char c) { return c == '\n' || c == '\r'; });
  const auto hex = [](int digits, char32_t c) {
    return Text(std::uppercase, std::hex, std::setfill('0'), std::setw(digits), std::uint32_t{c});
  };
  std::string escaped;
  for (std::string_view rest = joined; !rest.empty();) {
    const char32_t c = TakeCharacter(rest);
    if (c == '\'' && !rest.empty() && rest.front() == '\'') rest.remove_prefix(1);
    if (c == '\'' || c == ';') {
      escaped += "\\X\\" + hex(2, c);
    } else if (c < 0x7F) {
      escaped += static_cast<char>(c);
    } else {
      escaped += (c > 0xFFFF ? "\\X4\\" + hex(8, c) : "\\X2\\" + hex(4, c)) + "\\X0\\";
    }
  }
  return escaped;
}

}  // namespace

std::string_view StepStatement::Keyword() const { return StepKeyword(body); }

std::vector<std::string_view> StepStatement::Records() const {
  return body.substr(0, 1) == "(" ? CutList(body, false) : std::vector{body};
}

std::vector<int> StepStatement::References() const {
  std::vector<int> ids;
  for (std::size_t at = 0; (at = FindMark(body, at, '#')) < body.size(); ++at)
    ids.push_back(StepReference(body.substr(at)));
  return ids;
}

std::optional<std::vector<std::string_view>> StepStatement::Find(std::string_view type) const {
  for (const std::string_view record : Records()) {
    if (StepKeyword(record) == type) return StepParameters(record);
  }
  return std::nullopt;
}

std::optional<StepStatement> TakeStatement(std::string_view& text) {
  const std::size_t end = FindMark(text, 0, ';');
  if (end == text.size()) return std::nullopt;
  StepStatement statement{0, Stripped(text.substr(0, end))};
  text.remove_prefix(end + 1);
  statement.id = StepReference(statement.body);
  if (statement.id != 0)
    statement.body = Stripped(statement.body.substr(statement.body.find('=') + 1));
  return statement;
}

std::string_view StepKeyword(std::string_view record) {
  return record.substr(0, record.find_first_of("(/ \t\r\n"));
}

std::vector<std::string_view> StepParameters(std::string_view record) {
  return CutList(record, true);
}

int StepReference(std::string_view parameter) {
  int id = 0;
  if (parameter.substr(0, 1) == "#")
    std::from_chars(parameter.data() + 1, parameter.data() + parameter.size(), id);
  return id;
}

std::string WithEdits(std::string_view text, StepEdits edits) {
  std::sort(edits.begin(), edits.end(), [](const StepEdit& a, const StepEdit& b) {
    return a.old_text.data() < b.old_text.data();
  });
  std::string result;
  std::size_t done = 0;
  for (const auto& [old_text, new_text] : edits) {
    const std::size_t start = old_text.data() - text.data();
    if (start < done) continue;
    result.append(text.substr(done, start - done)).append(new_text);
    result.append(std::count(old_text.begin(), old_text.end(), '\n'), '\n');
    done = start + old_text.size();
  }
  return result += text.substr(done);
}

std::string WithEscapedStrings(std::string text, std::size_t from) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0, end = from; (at = FindMark(text, end, '\'')) < text.size();) {
    end = PastString(text, at);
    if (end - at <= 2 || text[end - 1] != '\'') continue;
    const std::string_view inside = std::string_view(text).substr(at + 1, end - at - 2);
    const std::string escaped = EscapedInside(inside);
    if (escaped == inside) continue;
    result.reserve(text.size());
    result.append(text, done, at + 1 - done).append(escaped).append("'");
    result.append(std::count(inside.begin(), inside.end(), '\n'), '\n');
    done = end;
  }
  if (done == 0) return text;
  return result.append(text, done);
}

}  // namespace occ_spatch
