#include "occ_spatch/cli/cad_file.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iostream>
#include <set>

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Interface_Static.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPConstruct_UnitContext.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepShape_FaceSurface.hxx>
#include <XCAFDoc_DocumentTool.hxx>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/cli/signals.hpp"
#include "occ_spatch/io/file_kind.hpp"

namespace occ_spatch {
namespace {

class MutedOutput {
 public:
  MutedOutput() = default;
  MutedOutput(const MutedOutput&) = delete;
  MutedOutput& operator=(const MutedOutput&) = delete;
  ~MutedOutput() { std::cout.rdbuf(buffer_); }

 private:
  std::streambuf* buffer_ = std::cout.rdbuf(nullptr);
};

[[noreturn]] void Damaged(const std::string& cause) {
  throw Error("the file is damaged: " + Printable(cause));
}

const char* UnitName(double millimetres) {
  constexpr std::array<std::pair<const char*, double>, 9> kOthers{{{"INCH", 25.4},
                                                                   {"FT", 304.8},
                                                                   {"MI", 1609344},
                                                                   {"M", 1e3},
                                                                   {"KM", 1e6},
                                                                   {"MIL", 0.0254},
                                                                   {"UM", 1e-3},
                                                                   {"CM", 10},
                                                                   {"UIN", 2.54e-5}}};
  for (const auto& [name, size] : kOthers) {
    if (std::abs(millimetres / size - 1) < 1e-6) return name;
  }
  return "MM";
}

/// Fails in the syntax, or in an entity that `matters`.
void CheckLoaded(const Interface_InterfaceModel& model, bool (*matters)(std::string_view type)) {
  if (model.GlobalCheck()->HasFailed()) Damaged(model.GlobalCheck()->CFail(1));
  for (int e = 1; e <= model.NbEntities(); ++e) {
    const Handle(Interface_Check)& check = model.Check(e, true);
    if (!check->HasFailed() || !matters(model.Value(e)->DynamicType()->Name())) continue;
    Damaged(Text("entity ", model.StringLabel(model.Value(e))->ToCString(), ": ", check->CFail(1)));
  }
}

/// The last bytes, without trailing blanks.
std::string Ending(std::istream& in) {
  const std::streamoff size = in.seekg(0, std::ios::end).tellg();
  std::string ending(std::clamp<std::streamoff>(size, 0, 4096), ' ');
  in.seekg(-static_cast<std::streamoff>(ending.size()), std::ios::end)
      .read(ending.data(), static_cast<std::streamsize>(ending.size()));
  return ending;
}

void NoteLostFaces(const StepData_StepModel& model, CadFile& file) {
  int given = 0;
  for (int e = 1; e <= model.NbEntities(); ++e)
    given += model.Value(e)->IsKind(STANDARD_TYPE(StepShape_FaceSurface)) ? 1 : 0;
  std::set<const void*> read;
  for (const TopoDS_Face& face : FacesOf(file.shape)) read.insert(face.TShape().get());
  if (static_cast<int>(read.size()) < given) {
    file.notes.push_back(
        Text("OpenCASCADE read only ", read.size(), " of the file's ", given, " faces"));
  }
}

CadFile ReadStep(const std::filesystem::path& path, std::istream& in) {
  if (Ending(in).find("END-ISO-10303-21") == std::string::npos)
    Damaged("it is cut off, or is not STEP");
  STEPCAFControl_Reader reader;
  Interface_Static::SetIVal("read.stepcaf.subshapes.name", 1);
  if (reader.ReadFile(path.u8string().c_str()) != IFSelect_RetDone)
    Damaged("its syntax is not that of STEP");
  const Handle(StepData_StepModel) model = reader.ChangeReader().StepModel();
  CheckLoaded(*model, [](std::string_view type) {
    return type.find("StepGeom") == 0 || type.find("StepShape") == 0;
  });

  CadFile file;
  file.document = new TDocStd_Document("MDTV-XCAF");
  XCAFDoc_DocumentTool::Set(file.document->Main());
  if (!reader.Transfer(file.document)) throw Error("the file holds no shape");
  file.shape = reader.ChangeReader().OneShape();
  NoteLostFaces(*model, file);
  for (int e = 1; e <= model->NbEntities(); ++e) {
    const auto context =
        Handle(StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx)::DownCast(
            model->Value(e));
    STEPConstruct_UnitContext units;
    if (!context || !ComputeFactors(units, context->GlobalUnitAssignedContext())) continue;
    file.unit = UnitName(units.LengthFactor());
    break;
  }
  return file;
}

CadFile ReadIges(const std::filesystem::path& path, std::istream& in) {
  const std::string ending = Ending(in);
  const std::size_t mark = ending.find_last_not_of(
      " \r\n\x1a"
      "0123456789");
  if (mark == std::string::npos || ending[mark] != 'T') Damaged("it is cut off, or is not IGES");
  IGESControl_Reader reader;
  if (reader.ReadFile(path.u8string().c_str()) != IFSelect_RetDone)
    Damaged("its syntax is not that of IGES");
  CheckLoaded(*reader.IGESModel(), [](std::string_view type) {
    return type.find("IGESGeom") == 0 || type.find("IGESSolid") == 0;
  });
  reader.TransferRoots();
  return {
      nullptr, reader.OneShape(), UnitName(reader.IGESModel()->GlobalSection().UnitValue()), {}};
}

CadFile ReadBrep(std::istream& in) {
  std::string start(32, ' ');
  in.read(start.data(), 32).clear();
  if (start.find("Open CASCADE Topology") != std::string::npos) {
    throw Error("this is a binary BREP file; save it as text");
  }
  in.seekg(0);
  CadFile file;
  // Without this, the reader loops for ever at the end of a file that is cut off.
  in.exceptions(std::ios::failbit | std::ios::badbit);
  try {
    BRepTools::Read(file.shape, in, BRep_Builder());
  } catch (const std::ios::failure&) {
    Damaged("it is cut off, or is not BREP");
  }
  return file;
}

}  // namespace

CadFile ReadCadFile(const std::filesystem::path& path) {
  std::ifstream in = OpenInput(path);
  return About(Shown(path), [&] {
    const std::optional<ShapeFormat> format = ShapeFormatOf(path);
    if (!format) throw Error("a model is read from .step, .stp, .iges, .igs and .brep files");
    const MutedOutput muted;
    const CrashMessage crash("occ-spatch: " + Shown(path) +
                             ": the file is damaged: OpenCASCADE's reader crashed on it");
    CadFile file;
    try {
      file = format == ShapeFormat::Step   ? ReadStep(path, in)
             : format == ShapeFormat::Iges ? ReadIges(path, in)
                                           : ReadBrep(in);
    } catch (const Standard_Failure& failure) {
      Damaged("OpenCASCADE's reader failed with " + Describe(failure));
    } catch (const std::bad_alloc&) {
      Damaged("reading it asks for more memory than there is");
    }
    if (file.shape.IsNull() || FacesOf(file.shape).empty()) throw Error("the file holds no faces");
    for (std::string& note : file.notes) note = Prefixed(Shown(path), note);
    return file;
  });
}

}  // namespace occ_spatch
