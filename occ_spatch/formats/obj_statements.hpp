#pragma once

// The vocabulary of Wavefront OBJ, with OpenSubdiv's tags.

#include <string>

#include "occ_spatch/formats/scanner.hpp"

namespace occ_spatch {

/// What a statement means for a cage.
enum class ObjStatement {
  Vertex,
  Face,
  Name,       ///< Of an object, a group, a material or a library of materials.
  Ignored,    ///< It has no bearing on the shape.
  Wire,       ///< A loose line or point.
  FreeForm,   ///< A curve or a surface, or a part of its description.
  External,   ///< It asks for another file or for a program.
  ShapeTag,   ///< A tag that changes a subdivision surface, or may.
  BorderTag,  ///< A tag that changes it along an open border.
  Unknown,
};

/// The first word of the row. A name may hold any separator, and a spreadsheet may put one right
/// after the keyword.
std::string_view KeywordOf(const Scanner& scanner);

/// Of the scanner's row.
ObjStatement StatementOf(const Scanner& scanner);

/// Whether the row, being the first, is prose.
bool IsObjTitle(const Scanner& scanner);

/// Tells that the row's statement, one of Wire to BorderTag, is not honoured. Rows of one kind give
/// the same text.
std::string NoteOn(ObjStatement statement, const Scanner& scanner);

}  // namespace occ_spatch
