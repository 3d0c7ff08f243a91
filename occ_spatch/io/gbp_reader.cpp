#include "occ_spatch/construct.hpp"
#include "occ_spatch/io/readers.hpp"

namespace occ_spatch {
namespace {

/// The points of a file: the centre, then the rings from the boundary inwards.
class Rings {
 public:
  Rings(Scanner& scanner, int sides, int degree) : sides_(sides), degree_(degree) {
    const int header_line = scanner.Line();
    const int count = Start((degree + 1) / 2);
    for (int k = 0; k < count; ++k) {
      if (!scanner.Next()) {
        scanner.Fail("a row is missing: the frame of line ", header_line, " ends after ", k,
                     " of its ", count, " points");
      }
      if (scanner.Count() != 3) {
        scanner.Fail("the row is too ", scanner.Count() < 3 ? "short" : "long", ": it has ",
                     Counted(scanner.Count(), "value"), ", and needs x y z");
      }
      points_.emplace_back(scanner.Point(0));
    }
    if (scanner.Next())
      scanner.Fail("surplus row: the frame is complete with its ", count, " points");
  }

  /// Column j of row k on a side. Near a corner, that is a point of the neighbour's rows.
  gp_Pnt At(int side, int k, int j) const {
    if (j < k) return At(side - 1, j, degree_ - k);
    if (2 * k == degree_ && j == k) return points_.front();
    if (j >= degree_ - k) return At(side + 1, degree_ - j, k);
    return points_[Start(k) + Wrap(side, sides_) * (degree_ - 2 * k) + j - k];
  }

 private:
  int Start(int ring) const { return 1 + sides_ * ring * (degree_ - ring + 1); }

  int sides_;
  int degree_;
  std::vector<gp_Pnt> points_;
};

}  // namespace

PatchFile ReadGbp(Scanner& scanner) {
  scanner.Start(IsNotNumeric);
  const int line = scanner.Line();
  const auto [sides, degree] = ReadHeader(scanner);
  const Rings rings(scanner, sides, degree);
  std::vector<Ribbon> ribbons(sides);
  for (int i = 0; i < sides; ++i) {
    for (int j = 0; j <= degree; ++j) {
      ribbons[i].boundary.push_back(rings.At(i, 0, j));
      if (degree > 1) ribbons[i].inner.push_back(rings.At(i, 1, j));
    }
  }
  PatchFile file{{scanner.At(line, [&] { return FromRibbons(ribbons); })}, {}};
  if (degree > 3) {
    file.notes.push_back(scanner.Located(
        line, "only rows 0 and 1 shape the S-patch; the points further inside are not used"));
  }
  return file;
}

}  // namespace occ_spatch
