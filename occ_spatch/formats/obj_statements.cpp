#include "occ_spatch/formats/obj_statements.hpp"

#include <algorithm>
#include <initializer_list>
#include <string_view>

namespace occ_spatch {
namespace {

bool IsAmong(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::string_view CellOrNone(const Scanner& scanner, int k) {
  return k < scanner.Count() ? scanner.Cell(k) : std::string_view();
}

/// Such as 2/1/0 or -4.
bool IsIndexCell(std::string_view cell) {
  return !cell.empty() && cell.find_first_not_of("0123456789-/") == std::string_view::npos;
}

/// `t name integers/reals/strings values…`
ObjStatement TagOf(const Scanner& scanner) {
  const std::string_view name = CellOrNone(scanner, 1);
  const std::string_view counts = CellOrNone(scanner, 2);
  const std::string_view value = CellOrNone(scanner, 3);
  if (IsAmong(name, {"crease", "corner", "hole"})) return ObjStatement::ShapeTag;
  if (!IsIndexCell(counts) || counts.find('/') == std::string_view::npos) {
    return ObjStatement::Unknown;
  }
  if (name == "interpolateboundary") {
    return value == "0" ? ObjStatement::Ignored : ObjStatement::BorderTag;
  }
  // The method matters only to creases, which have their own note.
  const bool idle = IsAmong(name, {"facevaryinginterpolateboundary", "facevaryingpropagatecorners",
                                   "creasemethod"}) ||
                    (name == "smoothtriangles" && IsAmong(value, {"catmark", "0"}));
  return idle ? ObjStatement::Ignored : ObjStatement::ShapeTag;
}

}  // namespace

std::string_view KeywordOf(const Scanner& scanner) {
  return scanner.Cell(0).substr(0, scanner.Cell(0).find_first_of(" ,"));
}

ObjStatement StatementOf(const Scanner& scanner) {
  const std::string_view word = KeywordOf(scanner);
  if (word == "v") return ObjStatement::Vertex;
  if (word == "f" || (word == "fo" && IsIndexCell(CellOrNone(scanner, 1)))) {
    return ObjStatement::Face;
  }
  if (IsAmong(word, {"vt", "vn", "vp", "s", "mg", "maplib", "usemap", "lod", "bevel", "c_interp",
                     "d_interp", "shadow_obj", "trace_obj", "ctech", "stech", "res"})) {
    return ObjStatement::Ignored;
  }
  if (IsAmong(word, {"o", "g", "usemtl", "mtllib"})) return ObjStatement::Name;
  if (word == "t") return TagOf(scanner);
  if (IsAmong(word, {"l", "p"})) return ObjStatement::Wire;
  if (IsAmong(word, {"call", "csh"})) return ObjStatement::External;
  return IsAmong(word, {"cstype", "deg", "bmat", "step", "curv", "curv2", "surf", "parm", "trim",
                        "hole", "scrv", "sp", "end", "con", "bsp", "bzp", "cdc", "cdp"})
             ? ObjStatement::FreeForm
             : ObjStatement::Unknown;
}

bool IsObjTitle(const Scanner& scanner) {
  // "end cap" is a title. A mistyped first vertex is none: skipping it would shift every index.
  const ObjStatement statement = StatementOf(scanner);
  return (statement == ObjStatement::Unknown || statement == ObjStatement::FreeForm) &&
         (scanner.Count() < 3 || !scanner.IsNumeric(1));
}

std::string NoteOn(ObjStatement statement, const Scanner& scanner) {
  if (statement == ObjStatement::Wire) return "loose lines and points are not used";
  if (statement == ObjStatement::FreeForm) return "free-form curves and surfaces are not read";
  if (statement == ObjStatement::External) {
    return Quoted(KeywordOf(scanner)) + " is not carried out: only this file is read";
  }
  const std::string_view name = scanner.Cell(1);
  std::string note = Quoted(name) + " tags are not honoured";
  if (statement == ObjStatement::BorderTag) return note + ": the surface stops short of the border";
  if (name == "hole") return note + ": their faces are kept";
  return IsAmong(name, {"crease", "corner"}) ? note + ": the surface is smooth there" : note;
}

}  // namespace occ_spatch
