#pragma once

// One compressed file. Some systems write `.stpZ` with gzip, and others as a ZIP archive.

#include <cstdint>
#include <string>
#include <string_view>

#include "occ_spatch/base/limits.hpp"

namespace occ_spatch {

/// Whether they start as gzip or ZIP does.
bool IsPacked(std::string_view bytes);

/// The content of a gzip file, or of the one file in a ZIP archive. It is measured and its checksum
/// is tested before any memory is taken for it.
/// @throws Error, which does not name the file, if it is damaged or has more than `limit` bytes.
std::string Unpack(std::string_view packed, std::uintmax_t limit = kMaxFileBytes);

/// As gzip, without a name or a time.
std::string Pack(std::string_view bytes);

}  // namespace occ_spatch
