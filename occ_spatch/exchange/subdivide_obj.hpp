#pragma once

#include <filesystem>
#include <istream>
#include <optional>
#include <string>
#include <vector>

#include "occ_spatch/exchange/bodies.hpp"
#include "occ_spatch/subdivision.hpp"

namespace occ_spatch {

struct SubdividedObj {
  BodyModel model;
  SubdivisionReport report;
  std::vector<std::string> notes;
};

/// SubdivideFile, short of the document. @throws Cancelled too.
SubdividedObj SubdivideObj(const std::filesystem::path& path, const SubdivisionOptions& options,
                           const ObjOptions& reading, const Message_ProgressRange& range = {});

/// The same for a stream. `folder` is where its libraries of materials are, if they are to be read.
SubdividedObj SubdivideObj(std::istream& in, const std::string& name,
                           const std::optional<std::filesystem::path>& folder,
                           SubdivisionOptions options, const ObjOptions& reading,
                           const Message_ProgressRange& range = {});

}  // namespace occ_spatch
