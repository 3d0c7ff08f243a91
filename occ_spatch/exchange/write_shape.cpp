#include <sstream>

#include <BRepTools.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/exchange/render.hpp"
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
  return text.str();
}

}  // namespace

std::string RenderShape(const TopoDS_Shape& shape, ShapeFormat format,
                        const WriteOptions& options) {
  if (shape.IsNull()) throw Error(ErrorCode::BadArgument, "the shape is null");
  WriteOptions named = options;
  if (named.name.empty()) named.name = "shape";
  return WithContext("", [&] {
    if (format == ShapeFormat::Brep) return RenderBrep(shape);
    if (format == ShapeFormat::PackedStep) return Pack(RenderStep(shape, named));
    return format == ShapeFormat::Step ? RenderStep(shape, named) : RenderIges(shape, named);
  });
}

void WriteShape(const TopoDS_Shape& shape, ShapeFormat format, const std::filesystem::path& path,
                WriteOptions options) {
  if (options.name.empty()) options.name = Shown(path.stem());
  std::vector<Output> outputs;
  outputs.push_back(
      {path, WithContext(Shown(path), [&] { return RenderShape(shape, format, options); })});
  WriteFiles(outputs);
}

void WriteStep(const TopoDS_Shape& shape, const std::filesystem::path& path,
               const WriteOptions& options) {
  const bool packed = ShapeFormatOf(path) == ShapeFormat::PackedStep;
  WriteShape(shape, packed ? ShapeFormat::PackedStep : ShapeFormat::Step, path, options);
}

void WriteStep(const TopoDS_Shape& shape, std::ostream& out, const WriteOptions& options) {
  WriteStream(RenderShape(shape, ShapeFormat::Step, options), out);
}

void WriteIges(const TopoDS_Shape& shape, const std::filesystem::path& path,
               const WriteOptions& options) {
  WriteShape(shape, ShapeFormat::Iges, path, options);
}

void WriteIges(const TopoDS_Shape& shape, std::ostream& out, const WriteOptions& options) {
  WriteStream(RenderShape(shape, ShapeFormat::Iges, options), out);
}

}  // namespace occ_spatch
