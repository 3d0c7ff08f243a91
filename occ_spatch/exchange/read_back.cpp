#include "occ_spatch/exchange/read_back.hpp"

#include <algorithm>
#include <sstream>

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <IGESControl_Reader.hxx>
#include <STEPControl_Reader.hxx>

#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/exchange/comparison.hpp"
#include "occ_spatch/exchange/exchange_scope.hpp"
#include "occ_spatch/exchange/generatrix.hpp"
#include "occ_spatch/exchange/iges_source.hpp"
#include "occ_spatch/exchange/iges_writer.hpp"
#include "occ_spatch/exchange/muting.hpp"

namespace occ_spatch {
namespace {

TopoDS_Shape Transferred(XSControl_Reader& reader) {
  reader.TransferRoots();
  return reader.OneShape();
}

/// What any program on OCCT gets, without the mends of our own readers. It may be null.
TopoDS_Shape ReadBack(const std::string& text, ShapeFormat format) {
  const ExchangeScope scope;
  const MutedMessenger muted;
  if (format == ShapeFormat::Iges) {
    IGESControl_Reader reader;
    return LoadIges(text, reader) ? Transferred(reader) : TopoDS_Shape();
  }
  std::istringstream in(text);
  in.imbue(std::locale::classic());
  if (format == ShapeFormat::Step) {
    STEPControl_Reader reader;
    return reader.ReadStream("", in) == IFSelect_RetDone ? Transferred(reader) : TopoDS_Shape();
  }
  TopoDS_Shape shape;
  BRepTools::Read(shape, in, BRep_Builder());
  return shape;
}

FaceSet FacesWhere(bool (*holds)(const TopoDS_Face&), const std::vector<TopoDS_Face>& faces) {
  FaceSet seen;
  FaceSet chosen;
  for (const TopoDS_Face& face : faces) {
    if (seen.insert(face.TShape().get()).second && holds(face)) chosen.insert(face.TShape().get());
  }
  return chosen;
}

void NoteSplit(int count, const std::string& cause, std::vector<std::string>& notes) {
  if (count > 0)
    notes.push_back(Text(Counted(count, "face is", "faces are"), " split, since ", cause));
}

/// What other readers need, although OCCT's own may find the shape without it.
FaceEdits EditsFor(ShapeFormat format, const std::vector<TopoDS_Face>& faces,
                   std::vector<std::string>& notes) {
  FaceEdits edits;
  if (format != ShapeFormat::Brep) edits.to_bound = FacesWhere(OverrunsItsAxis, faces);
  if (format == ShapeFormat::Step) {
    edits.to_split = FacesWhere(IsAmbiguousInStep, faces);
    edits.to_order = FacesWhere(IsClosedBothWays, faces);
  }
  NoteSplit(Size(edits.to_split), "some readers would take a hole in a closed surface for the face",
            notes);
  if (!edits.to_bound.empty()) {
    notes.push_back(Text(Counted(Size(edits.to_bound), "face is", "faces are"),
                         " revolved from a B-spline that is within 1e-10 of its size from the arc, "
                         "since the whole circle or ellipse would cross the axis"));
  }
  return edits;
}

}  // namespace

std::string RenderFaithfully(const TopoDS_Shape& shape, ShapeFormat format,
                             const WriteOptions& options, const Renderer& render,
                             std::vector<std::string>& notes) {
  const std::vector<TopoDS_Face> faces = FacesOf(shape);
  const bool is_native = format == ShapeFormat::Brep;
  if (const auto mesh = std::find_if(faces.begin(), faces.end(), IsOnlyMesh); mesh != faces.end()) {
    if (is_native) return render({});
    throw Error(Text("face ", mesh - faces.begin() + 1,
                     " is only a mesh, and STEP and IGES need a surface"));
  }
  FaceEdits edits = EditsFor(format, faces, notes);
  std::string text = render(edits);
  if (!options.check && (is_native || FacesWhere(IsRisky, faces).empty())) return text;

  const bool keeps_solids = format != ShapeFormat::Iges || WritesIgesTopology(shape, options);
  const auto compare = [&] {
    const TopoDS_Shape read = ReadBack(text, format);
    return CompareWithReadBack(shape, read.IsNull() ? MakeCompound({}) : read, keeps_solids);
  };
  std::optional<Difference> difference = compare();
  if (!difference) return text;
  if (const FaceSet wrong = FacesWhere(IsRisky, difference->faces); !wrong.empty()) {
    const int before = Size(edits.to_split);
    edits.to_split.insert(wrong.begin(), wrong.end());
    NoteSplit(Size(edits.to_split) - before,
              "the file would otherwise be read back " + difference->description, notes);
    text = render(edits);
    difference = compare();
  }
  if (!difference) return text;
  throw Error(ErrorCode::Internal, "the file would be read back " + difference->description +
                                       ", so it is not kept; another format may hold the shape");
}

}  // namespace occ_spatch
