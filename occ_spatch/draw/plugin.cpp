// The Draw commands spatchread, spatchsubd, spatchfill, spatchfillfile and spatchwrite.

#include <DBRep.hxx>
#include <Draw_Interpretor.hxx>
#include <Draw_PluginMacro.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/cad_file.hpp"
#include "occ_spatch/converter.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/reading.hpp"
#include "occ_spatch/exchange/subdivide_obj.hpp"
#include "occ_spatch/front/guide_files.hpp"
#include "occ_spatch/front/hole_summary.hpp"
#include "occ_spatch/front/patch_input.hpp"
#include "occ_spatch/front/request.hpp"
#include "occ_spatch/front/subd_summary.hpp"
#include "occ_spatch/front/summary.hpp"
#include "occ_spatch/provider.hpp"

namespace occ_spatch {
namespace {

TopoDS_Shape ShapeNamed(const char* name) {
  TopoDS_Shape shape = DBRep::GetExisting(name);
  if (shape.IsNull()) throw Error(ErrorCode::BadArgument, std::string(name) + " is not a shape");
  return shape;
}

/// A guide is a shape of the session, or else a file.
FillOptions OptionsOf(Request request, const TopoDS_Shape& model) {
  request.fill = WithGuideFiles(request, [&](const std::filesystem::path& path) {
    const TopoDS_Shape shape = DBRep::GetExisting(path.u8string().c_str());
    return shape.IsNull() ? ReadGuideFile(path, request.read, Unguarded) : shape;
  });
  return FillOptionsFor(request, model);
}

std::string Read(const char* result, const char* file, const Request& request) {
  PatchFile input = ReadAll({std::filesystem::u8path(file)}, request.up).file;
  Converter converter(InMillimetres(std::move(input.patches), request.write.unit), request.options);
  DBRep::Set(result, converter.Shape());
  return NoteLines(input.notes) + Summarize(converter.Report(), request.write.unit, false);
}

std::string Subd(const char* result, const char* file, const Request& request) {
  const auto [model, report, notes] = SubdivideObj(
      std::filesystem::u8path(file), request.subdivision, {request.write.unit, request.up});
  DBRep::Set(result, MakeCompound(model.pieces));
  return NoteLines(notes) + Summarize(report, request.write.unit);
}

std::string Fill(const char* result, const char* shape, const Request& request) {
  HoleFiller filler(ShapeNamed(shape), OptionsOf(request, ShapeNamed(shape)));
  DBRep::Set(result, filler.Shape());
  return Summarize(filler.Report(), filler.Healed()) + NoteLines(filler.Notes()) +
         NoteLines(NotesOnFill(filler.Report(), request));
}

std::string FillFile(const char* input, const char* output, const Request& request) {
  CadFile file = ReadCadFile(std::filesystem::u8path(input), request.read);
  Healing healing;
  const std::vector<Hole> holes = FillHoles(
      file.document, OptionsOf(request, ShapeOf(file.document)), {}, &file.notes, &healing);
  const std::vector<std::string> notes = WriteCadFile(
      file.document, std::filesystem::u8path(output), AsRequested(request, file.options));
  return Summarize(holes, healing) + NoteLines(file.notes) +
         NoteLines(NotesOnFill(holes, request)) + NoteLines(notes);
}

std::string Write(const char* shape, const char* file, const Request& request) {
  return NoteLines(WriteShape(ShapeNamed(shape), std::filesystem::u8path(file), request.write));
}

/// Every command takes two arguments and then options. A failure is a Tcl error.
template <DrawCommand kCommand, std::string (*kWork)(const char*, const char*, const Request&)>
int Run(Draw_Interpretor& draw, int count, const char** words) {
  try {
    if (count < 3) throw UsageError(std::string("it needs two arguments; see help ") + words[0]);
    const Request request = ParseDrawOptions(kCommand, {words + 3, words + count});
    draw << WithContext("", [&] { return kWork(words[1], words[2], request); }).c_str();
    return 0;
  } catch (const std::exception& error) {
    draw << words[0] << ": " << error.what();
    return 1;
  }
}

template <DrawCommand kCommand, std::string (*kWork)(const char*, const char*, const Request&)>
void Add(Draw_Interpretor& draw, const char* name, const std::string& help) {
  const std::string text = name + help + DescribeDrawOptions(kCommand);
  draw.Add(name, text.c_str(), "", Run<kCommand, kWork>, "S-patch commands");
}

struct Plugin {
  static void Factory(Draw_Interpretor& draw) {
    RegisterProvider();
    Add<DrawCommand::Read, Read>(
        draw, "spatchread",
        " result file [options]\nConverts a .sp, .gbp or .obj file into a shape.");
    Add<DrawCommand::Subd, Subd>(
        draw, "spatchsubd",
        " result file [options]\nGives the cage of an .obj file its Catmull-Clark surface.");
    Add<DrawCommand::Fill, Fill>(draw, "spatchfill",
                                 " result shape [options]\nFills the holes of a shape.");
    Add<DrawCommand::FillFile, FillFile>(
        draw, "spatchfillfile",
        " input output [options]\nFills the holes of a CAD file, part by part.");
    Add<DrawCommand::Write, Write>(
        draw, "spatchwrite",
        " shape file [options]\nWrites STEP, IGES, BREP or STL, by the extension.");
  }
};

}  // namespace
}  // namespace occ_spatch

#pragma GCC visibility push(default)
DPLUGIN(occ_spatch::Plugin)
#pragma GCC visibility pop
