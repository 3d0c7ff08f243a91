#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <TDocStd_Document.hxx>

#include "occ_spatch/files/output.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {

/// The file that WriteCadFile would write. Its notes are added to `notes`.
Output RenderCadFile(const Handle(TDocStd_Document) & document, const std::filesystem::path& path,
                     WriteOptions options, std::vector<std::string>& notes);

}  // namespace occ_spatch
