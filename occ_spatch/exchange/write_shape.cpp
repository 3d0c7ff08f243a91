#include <sstream>

#include <BRepTools.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/exchange/iges_writer.hpp"
#include "occ_spatch/exchange/read_back.hpp"
#include "occ_spatch/exchange/render.hpp"
#include "occ_spatch/exchange/step_writer.hpp"
#include "occ_spatch/exchange/stl_writer.hpp"
#include "occ_spatch/exchange/written_text.hpp"
#include "occ_spatch/files/output.hpp"
#include "occ_spatch/files/packed.hpp"
#include "occ_spatch/io.hpp"

namespace occ_spatch {
namespace {

std::string RenderBrep(const TopoDS_Shape& shape) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << "DBRep_DrawableShape\n";
  BRepTools::Write(shape, text, false, false, TopTools_FormatVersion_VERSION_1);
  if (!text) throw Error(ErrorCode::Internal, "there is not enough memory for the BREP text");
  std::string written = text.str();
  VerifyBrep(written);
  return written;
}

Output RenderAs(ShapeFormat format, const TopoDS_Shape& shape, const std::filesystem::path& path,
                WriteOptions options, std::vector<std::string>& notes) {
  if (options.name.empty()) options.name = StemOf(path);
  return AsOutput(path, notes, [&](std::vector<std::string>& own) {
    return RenderShape(shape, format, options, &own);
  });
}

void WriteAs(ShapeFormat format, const TopoDS_Shape& shape, const std::filesystem::path& path,
             const WriteOptions& options) {
  std::vector<std::string> notes;
  WriteFiles({RenderAs(format, shape, path, options, notes)});
}

}  // namespace

std::string RenderShape(const TopoDS_Shape& shape, ShapeFormat format, const WriteOptions& options,
                        std::vector<std::string>* notes) {
  if (shape.IsNull()) throw Error(ErrorCode::BadArgument, "the shape is null");
  WriteOptions named = options;
  if (named.name.empty()) named.name = "shape";
  std::vector<std::string> unread;
  std::vector<std::string>& own = notes != nullptr ? *notes : unread;
  const auto render = [&](const FaceEdits& edits) {
    if (format == ShapeFormat::Brep) return RenderBrep(shape);
    const TopoDS_Shape source = edits.IsEmpty() ? shape : WithFacesEdited(shape, edits).shape;
    return format == ShapeFormat::Step ? RenderStep(source, named) : RenderIges(source, named);
  };
  return WithContext("", [&] {
    if (format == ShapeFormat::Stl) return RenderStl(shape, named, own);
    return RenderFaithfully(shape, format, named, render, own);
  });
}

Output AsOutput(const std::filesystem::path& path, std::vector<std::string>& notes,
                const std::function<std::string(std::vector<std::string>&)>& render) {
  std::vector<std::string> own;
  Output output{path, WithContext(Shown(path), [&] { return render(own); })};
  if (HasPackedName(path)) output.bytes = Pack(output.bytes);
  for (const std::string& note : own) notes.push_back(Prefixed(Shown(path), note));
  return output;
}

Output RenderShapeFile(const TopoDS_Shape& shape, const std::filesystem::path& path,
                       const WriteOptions& options, std::vector<std::string>& notes) {
  const ShapeFormat format = WithContext(Shown(path), [&] { return OutputFormatOf(path); });
  return RenderAs(format, shape, path, options, notes);
}

std::vector<std::string> WriteShape(const TopoDS_Shape& shape, const std::filesystem::path& path,
                                    const WriteOptions& options) {
  std::vector<std::string> notes;
  WriteFiles({RenderShapeFile(shape, path, options, notes)});
  return notes;
}

void WriteStep(const TopoDS_Shape& shape, const std::filesystem::path& path,
               const WriteOptions& options) {
  WriteAs(ShapeFormat::Step, shape, path, options);
}

void WriteStep(const TopoDS_Shape& shape, std::ostream& out, const WriteOptions& options) {
  WriteStream(RenderShape(shape, ShapeFormat::Step, options), out);
}

void WriteIges(const TopoDS_Shape& shape, const std::filesystem::path& path,
               const WriteOptions& options) {
  WriteAs(ShapeFormat::Iges, shape, path, options);
}

void WriteIges(const TopoDS_Shape& shape, std::ostream& out, const WriteOptions& options) {
  WriteStream(RenderShape(shape, ShapeFormat::Iges, options), out);
}

}  // namespace occ_spatch
