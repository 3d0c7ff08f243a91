#include <algorithm>
#include <array>

#include "occ_spatch/construct/cage.hpp"
#include "occ_spatch/construct/mesh.hpp"
#include "occ_spatch/io/readers.hpp"

namespace occ_spatch {
namespace {

enum class Statement { Vertex, Face, Ignored, Wire, FreeForm, Unknown };

Statement StatementOf(const Scanner& scanner) {
  // A name may hold any separator, and a spreadsheet may put one right after the keyword.
  const std::string_view word = scanner.Cell(0).substr(0, scanner.Cell(0).find_first_of(" ,"));
  const auto among = [&](std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
  };
  if (word == "v") return Statement::Vertex;
  if (word == "f") return Statement::Face;
  if (among({"vt", "vn", "vp", "o", "g", "s", "mg", "mtllib", "usemtl", "maplib", "usemap", "lod",
             "bevel", "c_interp", "d_interp", "shadow_obj", "trace_obj"})) {
    return Statement::Ignored;
  }
  if (among({"l", "p"})) return Statement::Wire;
  return among({"cstype", "deg", "curv", "curv2", "surf"}) ? Statement::FreeForm
                                                           : Statement::Unknown;
}

/// A mistyped first vertex is no title: skipping it would shift every index.
bool IsTitle(const Scanner& scanner) {
  return StatementOf(scanner) == Statement::Unknown &&
         (scanner.Count() < 3 || !scanner.IsNumeric(1));
}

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

}  // namespace

PatchFile ReadObj(Scanner& scanner) {
  Cage cage;
  std::vector<int> face_lines;
  PatchFile file;
  scanner.Start(IsTitle);
  do {
    const Statement statement = StatementOf(scanner);
    const bool data = statement == Statement::Vertex || statement == Statement::Face;
    if (data && scanner.Cell(0).size() > 1) scanner.Fail("the row mixes separators");
    if (statement == Statement::Vertex) {
      cage.vertices.emplace_back(ReadVertex(scanner));
    } else if (statement == Statement::Face) {
      cage.faces.push_back(ReadFace(scanner, Size(cage.vertices)));
      face_lines.push_back(scanner.Line());
    } else if (statement == Statement::Wire && file.notes.empty()) {
      file.notes.push_back(scanner.Located(scanner.Line(), "loose lines and points are not used"));
    } else if (statement == Statement::FreeForm) {
      scanner.Fail("free-form curves and surfaces are not read; a cage is made of polygons");
    } else if (statement == Statement::Unknown) {
      scanner.Fail(Quoted(scanner.Cell(0)),
                   " is no OBJ statement; is this a file of another kind?");
    }
  } while (scanner.Next());
  if (cage.faces.empty()) scanner.Fail("the file has no faces");

  try {
    CagePatches made = PatchesOfCage(cage);
    file.patches = std::move(made.patches);
    if (!made.idle_faces.empty()) {
      file.notes.push_back(
          scanner.Located(face_lines[made.idle_faces.front()],
                          "no patch comes from " + Counted(Size(made.idle_faces), "piece") +
                              " without an interior vertex, starting with this face"));
    }
  } catch (const CageError& error) {
    scanner.FailAt(face_lines[error.Face()], error.what());
  }
  return file;
}

}  // namespace occ_spatch
