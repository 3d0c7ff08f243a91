#include "occ_spatch/exchange/reading.hpp"

#include <sstream>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/exchange_scope.hpp"
#include "occ_spatch/exchange/muting.hpp"
#include "occ_spatch/files/file_kind.hpp"
#include "occ_spatch/files/packed.hpp"
#include "occ_spatch/files/units.hpp"

namespace occ_spatch {
namespace {

/// An editor may have saved the file in a way that its format does not allow.
void CheckEncoding(std::string_view text) {
  if (text.rfind("\xFF\xFE", 0) == 0 || text.rfind("\xFE\xFF", 0) == 0)
    throw Error("the file is in UTF-16; save it as ASCII");
}

/// Also blames on the file what the parser throws.
void Parse(const ParserGuard& guard, const std::function<void()>& parse) {
  try {
    guard(parse);
  } catch (const Standard_Failure& failure) {
    Damaged("OpenCASCADE's reader failed with " + Describe(failure));
  } catch (const std::bad_alloc&) {
    Damaged("reading it asks for more memory than there is");
  }
}

/// Whatever it holds.
CadFile Read(const std::filesystem::path& path, const ReadOptions& options,
             const ParserGuard& guard) {
  OpenInput(path);
  return WithContext(Shown(path), [&] {
    const std::optional<ShapeFormat> format = ShapeFormatOf(path);
    if (!format || format == ShapeFormat::Stl) {
      throw Error(ErrorCode::BadArgument,
                  "a model is read from .step, .stp, .stpZ, .iges, .igs, .brep and .brp files, "
                  "which may be gzipped");
    }
    const ExchangeScope scope;
    const MutedMessenger muted;
    const MutedConsole quiet;
    const ParserGuard blaming = [&](const std::function<void()>& parse) { Parse(guard, parse); };
    return format == ShapeFormat::Iges   ? ReadIgesFile(path, blaming)
           : format == ShapeFormat::Brep ? ReadBrepFile(path, blaming)
                                         : ReadStepFile(path, options, blaming);
  });
}

}  // namespace

void Unguarded(const std::function<void()>& parse) { parse(); }

CadFile ReadCadFile(const std::filesystem::path& path, const ReadOptions& options,
                    const ParserGuard& guard) {
  CadFile file = Read(path, options, guard);
  const TopoDS_Shape shape = ShapeOf(file.document);
  if (!TopExp_Explorer(shape, TopAbs_FACE).More() && !TopExp_Explorer(shape, TopAbs_EDGE).More()) {
    std::string message = Shown(path) + ": the file holds no faces and no edges";
    for (const std::string& note : file.notes) message += "; " + note;
    throw Error(message);
  }
  file.options.name = StemOf(path);
  for (std::string& note : file.notes) note = Prefixed(Shown(path), note);
  return file;
}

TopoDS_Shape ReadGuideFile(const std::filesystem::path& path, const ReadOptions& options,
                           const ParserGuard& guard) {
  return ShapeOf(Read(path, options, guard).document);
}

CadFile ReadCadFile(const std::filesystem::path& path, const ReadOptions& options) {
  return ReadCadFile(path, options, Unguarded);
}

CadFile ReadCadFile(const std::filesystem::path& path) { return ReadCadFile(path, {}); }

void Damaged(const std::string& cause) { throw Error("the file is damaged: " + Printable(cause)); }

std::string ReadersWords(std::string message) {
  for (const char* placeholder : {" %d", "%d", " %s", "%s", " %f", "%f"}) {
    for (std::size_t at = 0; (at = message.find(placeholder, at)) != std::string::npos;)
      message.erase(at, std::string_view(placeholder).size());
  }
  return message;
}

std::string TextOf(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << OpenInput(path).rdbuf();
  std::string text = bytes.str();
  if (IsPacked(text)) text = Unpack(text);
  CheckEncoding(text);
  if (text.rfind("\xEF\xBB\xBF", 0) == 0) text.erase(0, 3);
  return text;
}

void SetFileUnit(double millimetres, CadFile& file) {
  const std::optional<Unit> unit = UnitOfSize(millimetres);
  file.options.unit = unit.value_or(Unit::Millimetre);
  if (!unit) file.notes.push_back(Text("its unit, of ", millimetres, " mm, becomes mm"));
}

void NoteDropped(const std::vector<std::string>& things, std::vector<std::string>& notes) {
  std::string note;
  for (const std::string& thing : things) note += (note.empty() ? "dropped: " : "; ") + thing;
  if (!note.empty()) notes.push_back(note);
}

}  // namespace occ_spatch
