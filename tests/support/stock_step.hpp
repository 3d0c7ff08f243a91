#pragma once

#include <filesystem>

#include <TopoDS_Shape.hxx>

namespace occ_spatch::test {

/// OCCT's STEP writer alone, at our 17 digits.
void WriteStockStep(const TopoDS_Shape& shape, const std::filesystem::path& path);

}  // namespace occ_spatch::test
