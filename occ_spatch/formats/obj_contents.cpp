#include "occ_spatch/formats/obj_contents.hpp"

#include <algorithm>

#include "occ_spatch/formats/obj_statements.hpp"
#include "occ_spatch/formats/obj_tags.hpp"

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

void ReadName(const Scanner& scanner, ObjContents& contents) {
  const std::string_view keyword = KeywordOf(scanner);
  const std::string name = AfterKeyword(scanner.Row());
  if (keyword == "mtllib") {
    contents.libraries.emplace(name, scanner.Line());
    return;
  }
  if (contents.sections.back().first_face < Size(contents.face_lines)) {
    contents.sections.push_back(contents.sections.back());
    contents.sections.back().first_face = Size(contents.face_lines);
  }
  ObjSection& section = contents.sections.back();
  if (keyword == "usemtl") section.line = scanner.Line();
  (keyword == "o" ? section.object : keyword == "g" ? section.group : section.material) = name;
}

ObjStatement ReadStatement(Scanner& scanner, ObjTags tags, ObjContents& contents) {
  Cage& cage = contents.cage.polygons;
  const ObjStatement statement = StatementOf(scanner);
  const bool data = statement == ObjStatement::Vertex || statement == ObjStatement::Face;
  if (data && scanner.Cell(0).find_first_of(" ,") != std::string_view::npos) {
    scanner.Fail("the row mixes separators");
  }
  if (statement == ObjStatement::Vertex) {
    cage.vertices.emplace_back(ReadVertex(scanner));
  } else if (statement == ObjStatement::Face) {
    cage.faces.push_back(ReadFace(scanner, Size(cage.vertices)));
    contents.face_lines.push_back(scanner.Line());
  } else if (statement == ObjStatement::Name) {
    ReadName(scanner, contents);
  } else if (statement == ObjStatement::Unknown) {
    scanner.Fail(Quoted(scanner.Cell(0)), " is no OBJ statement; is this a file of another kind?");
  } else {
    const bool read =
        tags == ObjTags::Read && scanner.Cell(0) == "t" && ReadObjTag(scanner, contents);
    if (read || statement == ObjStatement::Ignored) return statement;
    (statement == ObjStatement::BorderTag ? contents.border_notes : contents.notes)
        .emplace(NoteOn(statement, scanner), scanner.Line());
  }
  return statement;
}

}  // namespace

std::vector<int> ObjContents::SectionsOfFaces() const {
  std::vector<int> of_face;
  for (int s = 0; s < Size(sections); ++s)
    of_face.resize(s + 1 < Size(sections) ? sections[s + 1].first_face : Size(face_lines), s);
  return of_face;
}

int ObjContents::TagLine(int tag) const {
  if (tag < Size(crease_lines)) return crease_lines[tag];
  tag -= Size(crease_lines);
  return tag < Size(corner_lines) ? corner_lines[tag] : hole_lines[tag - Size(corner_lines)];
}

std::vector<std::string> ObjContents::LocatedNotes(const Scanner& scanner,
                                                   const std::vector<CageNote>& on_faces) const {
  std::map<std::string, int> all = notes;
  for (const CageNote& note : on_faces) all.emplace(note.text, face_lines[note.face]);
  std::multimap<int, std::string> by_line;
  for (const auto& [text, line] : all) by_line.emplace(line, text);
  std::vector<std::string> located;
  located.reserve(by_line.size());
  for (const auto& [line, text] : by_line) located.push_back(scanner.Located(line, text));
  return located;
}

ObjContents ReadObjContents(Scanner& scanner, ObjTags tags) {
  ObjContents contents;
  int free_form_line = 0;
  scanner.ExpectKeywords();
  scanner.Start(IsObjTitle);
  do {
    if (ReadStatement(scanner, tags, contents) == ObjStatement::FreeForm && free_form_line == 0)
      free_form_line = scanner.Line();
  } while (scanner.Next());
  if (contents.face_lines.empty()) {
    if (free_form_line == 0) scanner.Fail("the file has no faces");
    scanner.FailAt(free_form_line,
                   "free-form curves and surfaces are not read; a cage is made of polygons");
  }
  return contents;
}

}  // namespace occ_spatch
