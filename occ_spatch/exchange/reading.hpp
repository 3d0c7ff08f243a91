#pragma once

// What the readers of the three formats share.

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "occ_spatch/cad_file.hpp"

namespace occ_spatch {

/// Runs one of OCCT's parsers. A crash in there is the file's doing, which a program may want to
/// tell from any other.
using ParserGuard = std::function<void(const std::function<void()>& parse)>;
void Unguarded(const std::function<void()>& parse);

CadFile ReadCadFile(const std::filesystem::path& path, const ReadOptions& options,
                    const ParserGuard& guard);

/// Unlike a model, it may hold points alone.
TopoDS_Shape ReadGuideFile(const std::filesystem::path& path, const ReadOptions& options,
                           const ParserGuard& guard);

// These need an ExchangeScope. Their notes and errors do not name the file.
CadFile ReadStepFile(const std::filesystem::path& path, const ReadOptions& options,
                     const ParserGuard& guard);
CadFile ReadIgesFile(const std::filesystem::path& path, const ParserGuard& guard);
CadFile ReadBrepFile(const std::filesystem::path& path, const ParserGuard& guard);

[[noreturn]] void Damaged(const std::string& cause);

/// A message of one of OCCT's readers, without the placeholders that it has not filled in.
std::string ReadersWords(std::string message);

/// The content of a file, unpacked and without a byte-order mark. @throws Error if it is in UTF-16.
std::string TextOf(const std::filesystem::path& path);

/// Takes the unit of this size for the file's, or notes that there is none.
void SetFileUnit(double millimetres, CadFile& file);

/// Adds a note that these things are not kept, if there are any.
void NoteDropped(const std::vector<std::string>& things, std::vector<std::string>& notes);

}  // namespace occ_spatch
