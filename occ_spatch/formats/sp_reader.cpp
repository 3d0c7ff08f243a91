#include <array>
#include <cstdint>

#include "occ_spatch/formats/readers.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {
namespace {

std::string Spelled(const Label& label) {
  std::string text;
  for (const int part : label) text += (text.empty() ? "" : " ") + std::to_string(part);
  return text;
}

/// Reads the rows below a header.
class NetReader {
 public:
  NetReader(Scanner& scanner, int sides, int depth)
      : scanner_(scanner),
        depth_(depth),
        header_line_(scanner.Line()),
        label_(sides),
        net_(static_cast<int>(LabelCount(sides, depth))),
        lines_(net_.size()) {}

  SPatch Read() {
    for (int row = 0; row < Size(net_); ++row) {
      if (!scanner_.Next() || (scanner_.Count() == 2 && NextHeaderIsPlausible())) FailMissing(row);
      CheckColumns();
      const int index = ReadLabel();
      const int n = Size(label_);
      net_[index] = {scanner_.Real(n), scanner_.Real(n + 1), scanner_.Real(n + 2),
                     columns_ == n + 4 ? scanner_.Real(n + 3) : 1};
      scanner_.At(scanner_.Line(), [&] { CheckPoint(net_[index]); });
    }
    return scanner_.At(header_line_,
                       [&] { return SPatch::FromNet(Size(label_), depth_, std::move(net_)); });
  }

 private:
  bool NextHeaderIsPlausible() const { return ParseNumber(scanner_.Cell(0)) >= 3; }

  [[noreturn]] void FailMissing(int rows) const {
    Label missing;
    ForEachLabel(Size(label_), depth_, [&](const Label& label, int index) {
      if (missing.empty() && lines_[index] == 0) missing = label;
    });
    scanner_.Fail("the patch of line ", header_line_, " ends after ", rows, " of its ", net_.size(),
                  " rows; the label ", Spelled(missing), " is missing");
  }

  void CheckColumns() {
    const int n = Size(label_);
    const int count = scanner_.Count();
    if (count < n + 3 || count > n + 4) {
      scanner_.Fail("the row is too ", count < n + 3 ? "short" : "long", ": it has ",
                    Counted(count, "value"), ", and needs a label of ", n,
                    " and then x y z, or wx wy wz w");
    }
    if (columns_ == 0) columns_ = count;
    if (count != columns_) {
      scanner_.Fail("the row is too ", count < columns_ ? "short" : "long", ": it has ", count,
                    " values, and the rows above have ", columns_,
                    "; give a weight in all or in none");
    }
  }

  int ReadLabel() {
    std::int64_t sum = 0;
    for (int i = 0; i < Size(label_); ++i) {
      label_[i] = scanner_.Integer(i);
      if (label_[i] < 0) scanner_.Fail("the index ", label_[i], " is out of range: it is negative");
      sum += label_[i];
    }
    if (sum != depth_) {
      scanner_.Fail("the label ", Spelled(label_), " adds up to ", sum, ", not to the depth ",
                    depth_);
    }
    const int index = LabelIndex(label_);
    if (lines_[index] != 0) {
      scanner_.Fail("the label ", Spelled(label_), " is repeated from line ", lines_[index]);
    }
    lines_[index] = scanner_.Line();
    return index;
  }

  Scanner& scanner_;
  int depth_;
  int header_line_;
  int columns_ = 0;
  Label label_;
  std::vector<Point4> net_;
  std::vector<int> lines_;
};

}  // namespace

PatchFile ReadSp(Scanner& scanner) {
  PatchFile file;
  scanner.Start(IsNotNumeric);
  do {
    if (!file.patches.empty() && scanner.Count() > 2) {
      scanner.Fail("surplus row: the patch above is complete with its ",
                   file.patches.back().Net().size(), " rows");
    }
    const auto [sides, depth] = ReadHeader(scanner);
    file.patches.push_back(NetReader(scanner, sides, depth).Read());
  } while (scanner.Next());
  for (int p = 0; p < Size(file.patches) && file.patches.size() > 1; ++p) {
    file.patches[p].SetName(std::to_string(p + 1));
  }
  return file;
}

}  // namespace occ_spatch
