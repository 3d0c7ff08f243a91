#pragma once

#include <string>
#include <vector>

#include <TopoDS_Shape.hxx>

#include "occ_spatch/occ_spatch.hpp"

namespace occ_spatch::test {

/// What is wrong with a shape as the conversion of these patches; else nothing. It measures the
/// shape itself, with stock OCCT, against the S-patch's definition.
/// @param forms For each patch, the form that it is said to have.
std::string FaultOfConversion(const TopoDS_Shape& shape, const std::vector<SPatch>& patches,
                              const std::vector<Form>& forms, const Options& options);

}  // namespace occ_spatch::test
