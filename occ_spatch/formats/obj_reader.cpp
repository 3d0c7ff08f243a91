#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "occ_spatch/construct/cage.hpp"
#include "occ_spatch/construct/mesh.hpp"
#include "occ_spatch/formats/obj_statements.hpp"
#include "occ_spatch/formats/readers.hpp"

namespace occ_spatch {
namespace {

gp_XYZ ReadVertex(Scanner& scanner) {
  const int count = scanner.Count() - 1;
  if (count < 3) scanner.Fail("the row is too short: a vertex needs x y z");
  const gp_XYZ point = scanner.Point(1);
  if (count > 3 && scanner.IsCommaSeparated()) {
    scanner.Fail("the vertex is ambiguous: its ", count, " values may be 3 with decimal commas");
  }
  if (count == 4 && scanner.Real(4) != 1) {
    scanner.Fail("the vertex has the weight ", scanner.Real(4), ", and a cage takes none but 1");
  }
  if (count == 5 || count > 7)
    scanner.Fail("the row is too long: a vertex is x y z, and perhaps a colour");
  for (int k = 4; k <= count; ++k) scanner.Real(k);
  return point;
}

std::vector<int> ReadFace(Scanner& scanner, int vertices) {
  if (scanner.Count() < 4) scanner.Fail("the row is too short: a face needs three vertices");
  std::vector<int> face;
  for (int k = 1; k < scanner.Count(); ++k) {
    const std::string_view corner = scanner.Cell(k);
    if (corner.find_first_not_of("0123456789-/", std::min(corner.find('/'), corner.size())) !=
        std::string_view::npos) {
      scanner.Fail(Quoted(corner), " is not of the form v, v/vt, v//vn or v/vt/vn");
    }
    const int index = scanner.Integer(corner.substr(0, corner.find('/')));
    if (index == 0 || index < -vertices) {
      scanner.Fail("the index ", index, " is out of range: vertices count from 1, and there are ",
                   vertices, " so far");
    }
    face.push_back(index > 0 ? index - 1 : vertices + index);
  }
  return face;
}

/// The statements of a file.
struct ObjContents {
  Cage cage;
  std::vector<int> face_lines;
  /// Each note with the first line that calls for it.
  std::map<std::string, int> notes;
  std::map<std::string, int> border_notes;  ///< Those that only an open cage needs.
  int free_form_line = 0;
};

void ReadStatement(Scanner& scanner, ObjContents& contents) {
  const ObjStatement statement = StatementOf(scanner);
  const bool data = statement == ObjStatement::Vertex || statement == ObjStatement::Face;
  if (data && scanner.Cell(0).find_first_of(" ,") != std::string_view::npos) {
    scanner.Fail("the row mixes separators");
  }
  if (statement == ObjStatement::Vertex) {
    contents.cage.vertices.emplace_back(ReadVertex(scanner));
  } else if (statement == ObjStatement::Face) {
    contents.cage.faces.push_back(ReadFace(scanner, Size(contents.cage.vertices)));
    contents.face_lines.push_back(scanner.Line());
  } else if (statement == ObjStatement::Unknown) {
    scanner.Fail(Quoted(scanner.Cell(0)), " is no OBJ statement; is this a file of another kind?");
  } else if (statement != ObjStatement::Ignored) {
    (statement == ObjStatement::BorderTag ? contents.border_notes : contents.notes)
        .emplace(NoteOn(statement, scanner), scanner.Line());
    if (statement == ObjStatement::FreeForm && contents.free_form_line == 0) {
      contents.free_form_line = scanner.Line();
    }
  }
}

}  // namespace

PatchFile ReadObj(Scanner& scanner) {
  ObjContents contents;
  scanner.ExpectKeywords();
  scanner.Start(IsObjTitle);
  do {
    ReadStatement(scanner, contents);
  } while (scanner.Next());
  if (contents.cage.faces.empty()) {
    if (contents.free_form_line == 0) scanner.Fail("the file has no faces");
    scanner.FailAt(contents.free_form_line,
                   "free-form curves and surfaces are not read; a cage is made of polygons");
  }

  CagePatches made;
  try {
    made = PatchesOfCage(std::move(contents.cage));
  } catch (const CageError& error) {
    scanner.FailAt(contents.face_lines[error.Face()], error.what());
  }
  if (made.open) contents.notes.merge(contents.border_notes);
  for (const CageNote& note : made.notes) {
    contents.notes.emplace(note.text, contents.face_lines[note.face]);
  }
  std::multimap<int, std::string> by_line;
  for (const auto& [text, line] : contents.notes) by_line.emplace(line, text);
  PatchFile file{std::move(made.patches), {}};
  for (const auto& [line, text] : by_line) file.notes.push_back(scanner.Located(line, text));
  return file;
}

}  // namespace occ_spatch
