#pragma once

#include <istream>
#include <string>
#include <string_view>
#include <vector>

#include <gp_XYZ.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/formats/cells.hpp"
#include "occ_spatch/formats/line_reader.hpp"

namespace occ_spatch {

/// The rows of a `.sp`, `.gbp` or `.obj` file, as people and spreadsheets save them. Every error
/// names the file and the line.
class Scanner {
 public:
  Scanner(std::istream& in, std::string name);

  /// Steps to the next row that holds something; false at the end. A line that ends in a lone
  /// backslash goes on in the next.
  bool Next();

  /// For a format whose rows all start with a word. A backslash right after a number then continues
  /// a row too, if the next line starts with a number and so is no row of its own.
  void ExpectKeywords() { has_keywords_ = true; }

  /// Steps to the first row, over a title: a line for which `is_title` holds. Fails on an empty
  /// file, and on one that starts like a known format of another kind.
  void Start(bool (*is_title)(const Scanner&));

  int Line() const { return line_number_; }
  /// The row before it is split.
  std::string_view Row() const { return Content(line_); }
  int Count() const { return Size(cells_); }
  std::string_view Cell(int k) const { return cells_[k]; }
  bool IsCommaSeparated() const { return separator_ == Separator::Comma; }
  /// Whether all cells from this one on are numbers.
  bool IsNumeric(int first) const;

  /// A finite number.
  double Real(int k);
  int Integer(int k) { return Integer(Cell(k)); }
  int Integer(std::string_view text);
  /// Three of them, within the limit on coordinates.
  gp_XYZ Point(int first);

  /// "name:line: message"
  std::string Located(int line, const std::string& message) const;

  template <class... Parts>
  [[noreturn]] void FailAt(int line, const Parts&... parts) const {
    throw Error(Located(line, Text(parts...)));
  }
  template <class... Parts>
  [[noreturn]] void Fail(const Parts&... parts) const {
    FailAt(line_number_, parts...);
  }

  /// Runs work that knows no file, and blames its Error on a line.
  template <class Work>
  auto At(int line, const Work& work) const {
    try {
      return work();
    } catch (const Error& error) {
      throw Error(error.Code(), Located(line, error.what()));
    }
  }

 private:
  bool PeekLine();
  bool ReadLine(std::string& line);
  bool IsContinued();
  double Number(std::string_view text);
  void NoteDecimalMark(std::string_view number);

  LineReader lines_;
  std::string name_;
  std::string line_;
  int line_number_ = 1;
  std::string ahead_;  // The line that was peeked at, if `has_ahead_`.
  bool has_ahead_ = false;
  bool has_keywords_ = false;
  std::vector<std::string_view> cells_;
  Separator separator_ = Separator::Space;

  // The first number with a decimal mark, and whether all since could be grouped thousands.
  std::string marked_;
  int marked_line_ = 0;
  bool may_be_thousands_ = true;
};

/// A cell in quotes, cut short, for a message.
std::string Quoted(std::string_view cell);

}  // namespace occ_spatch
