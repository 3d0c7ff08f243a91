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
  FaceSet to_split = format == ShapeFormat::Step ? FacesWhere(IsAmbiguousInStep, faces) : FaceSet();
  const auto note = [&](int count, const std::string& cause) {
    if (count > 0)
      notes.push_back(Text(Counted(count, "face is", "faces are"), " split, since ", cause));
  };
  note(Size(to_split), "some readers would take a hole in a closed surface for the face");
  std::string text = render(to_split);
  if (!options.check && (is_native || FacesWhere(IsRisky, faces).empty())) return text;

  const bool keeps_solids = format != ShapeFormat::Iges || WritesIgesTopology(shape, options);
  const auto compare = [&] {
    const TopoDS_Shape read = ReadBack(text, format);
    return CompareWithReadBack(shape, read.IsNull() ? MakeCompound({}) : read, keeps_solids);
  };
  std::optional<Difference> difference = compare();
  if (!difference) return text;
  if (const FaceSet wrong = FacesWhere(IsRisky, difference->faces); !wrong.empty()) {
    const int before = Size(to_split);
    to_split.insert(wrong.begin(), wrong.end());
    note(Size(to_split) - before,
         "the file would otherwise be read back " + difference->description);
    text = render(to_split);
    difference = compare();
  }
  if (!difference) return text;
  throw Error(ErrorCode::Internal, "the file would be read back " + difference->description +
                                       ", so it is not kept; another format may hold the shape");
}

}  // namespace occ_spatch
