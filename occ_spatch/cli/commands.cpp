#include "occ_spatch/cli/commands.hpp"

#include <algorithm>
#include <iostream>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/brep/faces.hpp"
#include "occ_spatch/brep/shells.hpp"
#include "occ_spatch/cli/assembly_file.hpp"
#include "occ_spatch/cli/json.hpp"
#include "occ_spatch/cli/origins.hpp"
#include "occ_spatch/cli/progress_bar.hpp"
#include "occ_spatch/converter.hpp"
#include "occ_spatch/exchange/document.hpp"
#include "occ_spatch/exchange/fill_document.hpp"
#include "occ_spatch/exchange/reading.hpp"
#include "occ_spatch/exchange/render.hpp"
#include "occ_spatch/exchange/sewn.hpp"
#include "occ_spatch/exchange/subdivide_obj.hpp"
#include "occ_spatch/exchange/write_document.hpp"
#include "occ_spatch/files/output.hpp"
#include "occ_spatch/fill/findings.hpp"
#include "occ_spatch/formats/sp_writer.hpp"
#include "occ_spatch/front/guide_files.hpp"
#include "occ_spatch/front/hole_summary.hpp"
#include "occ_spatch/front/patch_input.hpp"
#include "occ_spatch/front/subd_summary.hpp"
#include "occ_spatch/front/summary.hpp"
#include "occ_spatch/preview/preview.hpp"
#include "occ_spatch/system/process/signals.hpp"
#include "occ_spatch/topology/validity.hpp"

namespace occ_spatch {
namespace {

/// What a command has made. Nothing is written or printed until all of it is there.
struct Outcome {
  std::vector<Output> outputs;
  std::string report;
  std::vector<std::string> notes;
  std::vector<Error> failures;
  std::vector<Origins> history = {};
};

void CheckOutputs(const Request& request) {
  std::vector<std::filesystem::path> inputs = request.inputs;
  inputs.insert(inputs.end(), request.guides.begin(), request.guides.end());
  for (const std::filesystem::path& output : request.outputs) {
    CheckWritable(output);
    for (const std::filesystem::path& input : inputs) {
      if (std::error_code missing; std::filesystem::equivalent(input, output, missing)) {
        throw Error(ErrorCode::BadArgument,
                    Shown(output) + ": this output is also an input, and would be overwritten");
      }
    }
  }
}

/// A product is named after its input, or if there are several, after its file.
WriteOptions Named(const Request& request, const std::filesystem::path& output) {
  WriteOptions options = request.write;
  options.name = StemOf(request.inputs.size() == 1 ? request.inputs.front() : output);
  return options;
}

/// A picture or a CAD file of bodies. BREP and STL have no place for names and colours.
Output RenderBodies(const Request& request, const BodyModel& model,
                    const std::filesystem::path& path, std::vector<std::string>& notes) {
  const WriteOptions options = Named(request, path);
  const std::optional<ShapeFormat> format = ShapeFormatOf(path);
  if ((format == ShapeFormat::Step || format == ShapeFormat::Iges) && model.HasLooks())
    return RenderCadFile(DocumentOf(model, options.name), path, options, notes);
  const TopoDS_Shape shape = MakeCompound(model.pieces);
  if (format) return RenderShapeFile(shape, path, options, notes);
  return {path, WithContext(Shown(path),
                            [&] { return PreviewModel(options.name, shape, request.view); })};
}

Outcome OnCage(const Request& request, ProgressBar& progress) {
  const Unit unit = request.write.unit;
  const auto [model, report, notes] = SubdivideObj(request.inputs.front(), request.subdivision,
                                                   {unit, request.up}, progress.Start());
  Outcome outcome{{}, {}, notes, {}};
  for (const std::filesystem::path& path : request.outputs) {
    progress.Announce("writing " + Shown(path.filename()));
    outcome.outputs.push_back(RenderBodies(request, model, path, outcome.notes));
  }
  outcome.report = request.json ? ToJson(report, model.bodies, unit, outcome.notes)
                                : Summarize(report, unit) + ListBodies(model);
  return outcome;
}

Outcome OnPatches(const Request& request, ProgressBar& progress) {
  auto [input, looks, look_of_patch] = ReadAll(request.inputs, request.up);
  Outcome outcome{{}, Counted(Size(input.patches), "patch", "patches") + '\n', input.notes, {}};
  std::vector<std::filesystem::path> others;
  for (const std::filesystem::path& path : request.outputs) {
    if (PatchFormatOf(path)) {
      outcome.outputs.push_back({path, RenderSp(input.patches)});
    } else {
      others.push_back(path);
    }
  }
  if (request.command == Command::Convert && others.empty() && !request.json) return outcome;

  std::vector<SPatch> patches = InMillimetres(std::move(input.patches), request.write.unit);
  const std::optional<SPatch> single =
      patches.size() == 1 ? std::optional(patches.front()) : std::nullopt;
  std::vector<int> look_of_shell;
  if (looks.size() > 1) {
    for (const int p : FirstPatchOfEachShell(patches)) look_of_shell.push_back(look_of_patch[p]);
  }
  Converter converter(std::move(patches), request.options);
  converter.Build(progress.Start());
  look_of_shell.resize(converter.Report().shells);
  const BodyModel model =
      GatherBodies(MembersOf(converter.Shape()), look_of_shell, looks, outcome.notes);
  for (const std::filesystem::path& path : others) {
    progress.Announce("writing " + Shown(path.filename()));
    if (single && !ShapeFormatOf(path)) {
      outcome.outputs.push_back({path, WithContext(Shown(path), [&] {
                                   return PreviewPatch(*single, converter.Shape(), request.view);
                                 })});
    } else {
      outcome.outputs.push_back(RenderBodies(request, model, path, outcome.notes));
    }
  }
  const Unit unit = request.write.unit;
  outcome.report = request.json
                       ? ToJson(converter.Report(), model.bodies, unit, outcome.notes)
                       : Summarize(converter.Report(), unit, request.command == Command::Info) +
                             ListBodies(model) + HintOnCages(request.inputs);
  return outcome;
}

struct ShapeWithHoles {
  TopoDS_Shape shape;
  std::vector<Hole> holes;
  Healing healing = {};
};

std::string Census(const TopoDS_Shape& shape, const Healing& healing) {
  const int valid = CountValidSolids(shape, healing);
  const int invalid = Size(PartsOf(shape, TopAbs_SOLID)) - valid;
  return Text(Counted(Size(FacesOf(shape)), "face"), ", ", Counted(valid, "solid"),
              invalid > 0 ? Text(" and ", invalid, " not valid") : "");
}

/// The model with its holes filled, or the new faces alone on chosen edges.
ShapeWithHoles Filled(const Request& request, const CadFile& file, ProgressBar& progress,
                      Outcome& outcome) {
  // A failure is reported for every hole.
  FillOptions options = FillOptionsFor(request, ShapeOf(file.document));
  options.partial = true;
  ShapeWithHoles filled;
  if (request.edges.empty()) {
    const auto fill = [&] {
      filled.holes =
          FillHoles(file.document, options, progress.Start(), &outcome.notes, &filled.healing);
    };
    if (request.history) {
      outcome.history = TraceParts(file.document, fill);
    } else {
      fill();
    }
    filled.shape = ShapeOf(file.document);
  } else {
    HoleFiller filler(ChosenEdges(ShapeOf(file.document), request.edges), options);
    filler.Build(progress.Start());
    filled = {filler.Shape(), filler.Report(), filler.Healed()};
    if (request.history) outcome.history = {OriginsOf(ShapeOf(file.document), filler)};
    outcome.notes.insert(outcome.notes.end(), filler.Notes().begin(), filler.Notes().end());
  }
  for (const std::string& note : NotesOnFill(filled.holes, request)) outcome.notes.push_back(note);
  // Chosen edges leave nothing to write if they stay open.
  if (request.fill.partial && request.edges.empty()) return filled;
  for (const std::string& failure : Failures(filled.holes))
    outcome.failures.emplace_back(ErrorCode::HoleNotFilled,
                                  Prefixed(Shown(request.inputs.front()), failure));
  return filled;
}

/// The model as it was read, or for a picture as it is sewn.
ShapeWithHoles Surveyed(const Request& request, const CadFile& file, Outcome& outcome) {
  const FillOptions options = FillOptionsFor(request, ShapeOf(file.document));
  if (request.command == Command::Preview && !request.faces) {
    std::vector<Hole> holes = SewParts(file.document, options);
    return {ShapeOf(file.document), std::move(holes)};
  }
  Survey survey = SurveyParts(file.document, options);
  outcome.notes.insert(outcome.notes.end(), survey.notes.begin(), survey.notes.end());
  const TopoDS_Shape shape = ShapeOf(file.document);
  ShapeIndex checked;
  for (const TopoDS_Shape& solid : PartsOf(shape, TopAbs_SOLID)) {
    const int count = checked.Extent();
    if (checked.Add(solid.Located({})) > count && FlawsOf(solid))
      survey.healing.invalid_bodies.push_back(solid);
  }
  return {shape, std::move(survey.holes), std::move(survey.healing)};
}

Outcome OnModel(const Request& request, const CadFile& file, ProgressBar& progress) {
  Outcome outcome{{}, {}, file.notes, {}};
  const auto [shape, holes, healing] = request.command == Command::Fill
                                           ? Filled(request, file, progress, outcome)
                                           : Surveyed(request, file, outcome);
  const std::vector<FaceEntry> faces = request.faces && request.command == Command::Info
                                           ? DescribeFaces(shape)
                                           : std::vector<FaceEntry>();
  std::optional<Error> failure;
  if (request.command == Command::Fill && request.fill.solid && outcome.failures.empty()) {
    if (const std::optional<Error> open = UnlessSolid(healing))
      outcome.failures.emplace_back(open->Code(),
                                    Prefixed(Shown(request.inputs.front()), open->what()));
  }
  if (!outcome.failures.empty()) failure = outcome.failures.front();
  // What --partial has made is written, even if it is not the solid that was asked for.
  if (failure && (failure->Code() != ErrorCode::NotSolid || !request.fill.partial)) {
    if (request.json)
      outcome.report =
          ToJson(shape, holes, healing, outcome.notes, failure, outcome.history, faces);
    return outcome;
  }
  if (request.command == Command::Fill) {
    outcome.report = Summarize(holes, healing) + Census(shape, healing) + '\n';
  } else if (request.command == Command::Info) {
    outcome.report =
        Text(Census(shape, healing), ", ", Counted(Size(holes), "loop"), " of free edges\n",
             healing.cracks > 0 ? "fill would sew " + DescribeCracks(healing) + '\n' : "",
             ListHoles(holes), ListFaces(faces));
  }

  const WriteOptions options = AsRequested(request, file.options);
  for (const std::filesystem::path& path : request.outputs) {
    progress.Announce("writing " + Shown(path.filename()));
    const std::optional<ShapeFormat> format = ShapeFormatOf(path);
    if (request.faces) {
      outcome.outputs.push_back({path, PreviewFaces(options.name, shape, request.view)});
    } else if (!format) {
      const TopoDS_Shape shown =
          request.edges.empty()
              ? shape
              : SewnCopy(WithNeighbours(shape, ChosenEdges(ShapeOf(file.document), request.edges)));
      outcome.outputs.push_back({path, PreviewModel(options.name, shown, request.view, holes)});
    } else if (request.edges.empty()) {
      outcome.outputs.push_back(RenderCadFile(file.document, path, options, outcome.notes));
    } else {
      outcome.outputs.push_back(RenderShapeFile(shape, path, options, outcome.notes));
    }
  }
  if (request.json)
    outcome.report = ToJson(shape, holes, healing, outcome.notes, failure, outcome.history, faces);
  return outcome;
}

std::string ComplaintOf(const Error& error, const std::string& hint = "") {
  return Text("occ-spatch: ", error.what(), hint, '\n');
}

CrashMessage OnCrash(const Request& request, const Error& error) {
  return {ComplaintOf(error), request.json ? ToJson(error) : ""};
}

ParserGuard GuardOf(const Request& request, const std::filesystem::path& path) {
  return [&](const std::function<void()>& parse) {
    const CrashMessage crash = OnCrash(
        request, Error(Shown(path) + ": the file is damaged: OpenCASCADE's reader crashed on it"));
    parse();
  };
}

Outcome Work(Request request) {
  ProgressBar progress(request.progress);
  if (request.command == Command::Subd) return OnCage(request, progress);
  const std::filesystem::path& first = request.inputs.front();
  const bool is_model =
      request.command != Command::Convert && request.inputs.size() == 1 && ShapeFormatOf(first);
  if (!is_model && request.command != Command::Fill) return OnPatches(request, progress);
  CadFile file = ReadCadFile(first, request.read, GuardOf(request, first));
  request.fill = WithGuideFiles(request, [&](const std::filesystem::path& path) {
    return ReadGuideFile(path, request.read, GuardOf(request, path));
  });
  if (!request.assembly.empty())
    file.document = ReadAssemblyFile(request.assembly, ShapeOf(file.document));
  return WithContext(Shown(first), [&] { return OnModel(request, file, progress); });
}

}  // namespace

void Complain(const Error& error, bool json, const std::string& hint) {
  std::cerr << ComplaintOf(error, hint);
  if (json) std::cout << ToJson(error);
}

int Run(const Request& request) {
  const CrashMessage crash = OnCrash(
      request,
      Error(ErrorCode::Internal,
            "internal error: the program crashed, through a fault of its own or of OpenCASCADE"));
  CheckOutputs(request);
  const Outcome outcome = Work(request);
  {
    const Uninterrupted uninterrupted;
    WriteFiles(outcome.outputs);
  }
  for (const Error& failure : outcome.failures) {
    const bool avoidable = request.edges.empty() && failure.Code() == ErrorCode::HoleNotFilled;
    Complain(failure, false, avoidable ? "; --partial or --hole leaves it open" : "");
  }
  std::cout << outcome.report;
  if (!request.json) {
    std::cout << NoteLines(outcome.notes);
    for (const Output& output : outcome.outputs)
      std::cout << "wrote " << Shown(output.path) << '\n';
  }
  if (!std::cout.flush()) throw Error(ErrorCode::FileAccess, "the report cannot be written");
  return outcome.failures.empty() ? 0 : 1;
}

}  // namespace occ_spatch
