#pragma once

// The text of a STEP file (ISO 10303-21), without OCCT and without a schema.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace occ_spatch {

/// What stands before a semicolon. All views point into the text.
struct StepStatement {
  int id = 0;             ///< Of an entity; else 0.
  std::string_view body;  ///< After the `#id =`, if there is one.

  /// The keyword that it starts with; none for a complex entity.
  std::string_view Keyword() const;
  /// The records of a complex entity, or else the body. Each is `KEYWORD(parameters)`.
  std::vector<std::string_view> Records() const;
  /// The numbers of the entities that it refers to.
  std::vector<int> References() const;
  /// The parameters of its record of this type, if it has one.
  std::optional<std::vector<std::string_view>> Find(std::string_view type) const;
};

/// Takes the first statement off the text. There is none if no semicolon follows.
std::optional<StepStatement> TakeStatement(std::string_view& text);

std::string_view StepKeyword(std::string_view record);

/// The items in the first parentheses of a record, a typed value or a list.
std::vector<std::string_view> StepParameters(std::string_view record);

/// The number of `#12`; 0 for anything else.
int StepReference(std::string_view parameter);

/// A piece of a text, and what takes its place.
struct StepEdit {
  std::string_view old_text;
  std::string new_text;
};
using StepEdits = std::vector<StepEdit>;

/// The text after edits, with all else on the lines where it was. Of edits that overlap, the one
/// that starts first counts.
std::string WithEdits(std::string_view text, StepEdits edits);

/// The text with its strings in plain ASCII, on as many lines as before. OCCT's writer passes UTF-8
/// through, and its reader, like others, takes a quote or a semicolon in a string for syntax.
/// @param from What comes before this position stays as it is.
std::string WithEscapedStrings(std::string text, std::size_t from = 0);

}  // namespace occ_spatch
