#include "occ_spatch/construct.hpp"
#include "occ_spatch/construct/rings.hpp"
#include "occ_spatch/formats/readers.hpp"

namespace occ_spatch {
namespace {

std::vector<gp_Pnt> ReadPoints(Scanner& scanner, int count) {
  const int header_line = scanner.Line();
  std::vector<gp_Pnt> points(count);
  for (int k = 0; k < count; ++k) {
    if (!scanner.Next()) {
      scanner.Fail("a row is missing: the frame of line ", header_line, " ends after ", k,
                   " of its ", count, " points");
    }
    if (scanner.Count() != 3) {
      scanner.Fail("the row is too ", scanner.Count() < 3 ? "short" : "long", ": it has ",
                   Counted(scanner.Count(), "value"), ", and needs x y z");
    }
    points[k] = scanner.Point(0);
  }
  if (scanner.Next())
    scanner.Fail("surplus row: the frame is complete with its ", count, " points");
  return points;
}

}  // namespace

PatchFile ReadGbp(Scanner& scanner) {
  scanner.Start(IsNotNumeric);
  const int line = scanner.Line();
  const auto [sides, degree] = ReadHeader(scanner);
  const RingIndex index{sides, degree};
  const std::vector<gp_Pnt> points = ReadPoints(scanner, index.Start((degree + 1) / 2));
  std::vector<Ribbon> ribbons(sides);
  for (int i = 0; i < sides; ++i) {
    for (int j = 0; j <= degree; ++j) {
      ribbons[i].boundary.push_back(points[index(i, 0, j)]);
      if (degree > 1) ribbons[i].inner.push_back(points[index(i, 1, j)]);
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
