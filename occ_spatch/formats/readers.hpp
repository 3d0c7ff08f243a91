#pragma once

// One function for each text format. A patch gets only the name that sets it apart in its file.

#include <utility>

#include "occ_spatch/formats/patch_model.hpp"
#include "occ_spatch/formats/scanner.hpp"
#include "occ_spatch/io.hpp"
#include "occ_spatch/patch/net.hpp"

namespace occ_spatch {

PatchFile ReadSp(Scanner& scanner);
PatchFile ReadGbp(Scanner& scanner);
/// `folder` is as for LooksOf.
PatchModel ReadObj(Scanner& scanner, const std::optional<std::filesystem::path>& folder);

/// The title of a `.sp` or `.gbp` file is any line that is not all numbers.
inline bool IsNotNumeric(const Scanner& scanner) { return !scanner.IsNumeric(0); }

/// Their header `n d`, checked against the limits before anything is allocated.
inline std::pair<int, int> ReadHeader(Scanner& scanner) {
  if (scanner.Count() != 2 || !scanner.IsNumeric(0)) {
    scanner.Fail("expected the header 'sides depth', but the row has ",
                 Counted(scanner.Count(), "value"), " and starts with ", Quoted(scanner.Cell(0)),
                 "; is this a file of another kind?");
  }
  const std::pair<int, int> header{scanner.Integer(0), scanner.Integer(1)};
  scanner.At(scanner.Line(), [&] { CheckSize(header.first, header.second); });
  return header;
}

}  // namespace occ_spatch
