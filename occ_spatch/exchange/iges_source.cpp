#include "occ_spatch/exchange/iges_source.hpp"

#include <algorithm>
#include <cstdlib>
#include <string_view>
#include <system_error>

#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/system/scratch_file.hpp"

namespace occ_spatch {
namespace {

// Of a line, counted from 0: the letter of its section, and the blank that ends its parameters.
constexpr std::size_t kSectionColumn = 72;
constexpr std::size_t kBlankColumn = 64;

/// Calls `visit(start, number)` for each line of parameters, until that returns true.
template <class Visit>
void ForParameterLines(const std::string& text, const Visit& visit) {
  int number = 1;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1, ++number) {
    end = std::min(text.find('\n', start), text.size());
    if (end - start > kSectionColumn && text[start + kSectionColumn] == 'P' && visit(start, number))
      return;
  }
}

/// Some programs let a line of numbers end one column late, where OCCT does not look.
void DrawBackLateDelimiters(std::string& text) {
  ForParameterLines(text, [&](std::size_t start, int /*number*/) {
    const std::string_view data = std::string_view(text).substr(start, kBlankColumn + 1);
    if ((data.back() == ',' || data.back() == ';') && data.front() == ' ' &&
        data.find_first_not_of(" ,;.+-0123456789DEde") == std::string_view::npos) {
      const auto first = text.begin() + static_cast<std::ptrdiff_t>(start);
      std::rotate(first, first + 1, first + kBlankColumn + 1);
    }
    return false;
  });
}

/// "line 12, entity D3"
std::string PlaceOfEntity(const std::string& text, int entity) {
  const int entry = 2 * entity - 1;
  std::string line;
  ForParameterLines(text, [&](std::size_t start, int number) {
    if (std::atoi(text.c_str() + start + kBlankColumn) == entry) line = Text("line ", number, ", ");
    return !line.empty();
  });
  return Text(line, "entity D", entry);
}

void CheckIgesGeometry(const IGESData_IGESModel& model, const std::string& text) {
  if (model.GlobalCheck()->HasFailed()) Damaged(ReadersWords(model.GlobalCheck()->CFail(1)));
  for (int e = 1; e <= model.NbEntities(); ++e) {
    const std::string_view type = model.Value(e)->DynamicType()->Name();
    const Handle(Interface_Check)& check = model.Check(e, true);
    if (check->HasFailed() && (type.find("IGESGeom") == 0 || type.find("IGESSolid") == 0))
      Damaged(PlaceOfEntity(text, e) + ": " + ReadersWords(check->CFail(1)));
  }
}

}  // namespace

bool LoadIges(const std::string& text, IGESControl_Reader& reader) try {
  const ScratchFile file(text);
  return reader.ReadFile(file.Path().u8string().c_str()) == IFSelect_RetDone;
} catch (const std::system_error& error) {
  throw Error(
      ErrorCode::FileAccess,
      "reading IGES needs a temporary file, which cannot be written: " + error.code().message());
}

void LoadForeignIges(std::string text, IGESControl_Reader& reader, const ParserGuard& guard) {
  const std::size_t mark = text.find_last_not_of(
      " \n\x1a"
      "0123456789");
  if (mark == std::string::npos || text[mark] != 'T') Damaged("it is cut off, or is not IGES");
  DrawBackLateDelimiters(text);
  guard([&] {
    if (!LoadIges(text, reader)) Damaged("its syntax is not that of IGES");
  });
  CheckIgesGeometry(*reader.IGESModel(), text);
}

}  // namespace occ_spatch
