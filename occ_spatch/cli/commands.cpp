#include "occ_spatch/cli/commands.hpp"

#include <algorithm>
#include <iostream>

#include "occ_spatch/base/failure.hpp"
#include "occ_spatch/base/shapes.hpp"
#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/cli/assembly.hpp"
#include "occ_spatch/cli/json.hpp"
#include "occ_spatch/cli/progress_bar.hpp"
#include "occ_spatch/cli/signals.hpp"
#include "occ_spatch/converter.hpp"
#include "occ_spatch/fill/choice.hpp"
#include "occ_spatch/front/patch_input.hpp"
#include "occ_spatch/front/summary.hpp"
#include "occ_spatch/io/output.hpp"
#include "occ_spatch/io/render.hpp"

namespace occ_spatch {
namespace {

/// What a command has made. Nothing is written or printed until all of it is there.
struct Outcome {
  std::vector<Output> outputs;
  std::string report;
  std::vector<std::string> notes;
  std::vector<std::string> failures;
};

void CheckOutputs(const Request& request) {
  for (const std::filesystem::path& output : request.outputs) {
    CheckWritable(output);
    for (const std::filesystem::path& input : request.inputs) {
      if (std::error_code missing; std::filesystem::equivalent(input, output, missing)) {
        throw Error(Shown(output) + ": this output is also an input, and would be overwritten");
      }
    }
  }
}

/// A product is named after its input, or if there are several, after its file.
WriteOptions Named(const Request& request, const std::filesystem::path& output) {
  WriteOptions options = request.write;
  options.name = Shown((request.inputs.size() == 1 ? request.inputs.front() : output).stem());
  return options;
}

Outcome OnPatches(const Request& request, ProgressBar& progress) {
  PatchFile input = ReadAll(request.inputs);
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
  Converter converter(std::move(patches), request.options);
  converter.Build(progress.Start());
  for (const std::filesystem::path& path : others) {
    progress.Announce("writing " + Shown(path.filename()));
    outcome.outputs.push_back(
        {path, About(Shown(path), [&] {
           const WriteOptions options = Named(request, path);
           if (const auto format = ShapeFormatOf(path))
             return RenderShape(converter.Shape(), *format, options);
           return single ? PreviewPatch(*single, converter.Shape(), request.view)
                         : PreviewModel(options.name, converter.Shape(), request.view);
         })});
  }
  outcome.report = request.json ? ToJson(converter.Report(), request.write.unit, outcome.notes)
                                : Summarize(converter.Report(), request.write.unit,
                                            request.command == Command::Info);
  return outcome;
}

std::string Census(const TopoDS_Shape& shape) {
  return Text(Counted(Size(FacesOf(shape)), "face"), ", ",
              Counted(Size(PartsOf(shape, TopAbs_SOLID)), "solid"));
}

Outcome OnModel(const Request& request, Assembly& model, ProgressBar& progress) {
  Outcome outcome{{}, {}, model.Notes(), {}};
  std::vector<Hole> holes;
  if (request.command == Command::Info) {
    holes = model.Holes();
    outcome.report =
        Text(Census(model.Shape()), ", ", Counted(Size(holes), "loop"), " of free edges\n");
    for (const Hole& hole : holes) outcome.report += Introduce(hole) + '\n';
  } else if (request.command == Command::Fill) {
    holes = model.Fill(request.fill, progress.Start());
    for (const Hole& hole : holes) {
      if (!hole.problem.empty() && !request.fill.partial) {
        outcome.failures.push_back(Prefixed(Shown(request.inputs.front()), ProblemOf(hole)) +
                                   "; --partial or --hole leaves it open");
      }
    }
    if (outcome.failures.empty()) outcome.report = Summarize(holes) + Census(model.Shape()) + '\n';
  }
  if (request.json) outcome.report = ToJson(model.Shape(), holes, outcome.notes);
  if (!outcome.failures.empty()) return outcome;

  for (const std::filesystem::path& path : request.outputs) {
    progress.Announce("writing " + Shown(path.filename()));
    const WriteOptions options = Named(request, path);
    const std::optional<ShapeFormat> format = ShapeFormatOf(path);
    outcome.outputs.push_back({path, format
                                         ? model.Render(*format, options)
                                         : PreviewModel(options.name, model.Sewn(), request.view)});
  }
  return outcome;
}

Outcome Work(const Request& request) {
  ProgressBar progress;
  const std::filesystem::path& first = request.inputs.front();
  const bool is_model =
      request.command != Command::Convert && request.inputs.size() == 1 && ShapeFormatOf(first);
  if (!is_model && request.command != Command::Fill) return OnPatches(request, progress);
  CadFile file = ReadCadFile(first);
  // Damage that the reader let through can crash any later step.
  const CrashMessage crash("occ-spatch: " + Shown(first) +
                           ": OpenCASCADE crashed on this model; is the file damaged?");
  return About(Shown(first), [&] {
    Assembly model(std::move(file));
    return OnModel(request, model, progress);
  });
}

}  // namespace

void Complain(const std::string& message) { std::cerr << "occ-spatch: " << message << '\n'; }

int Run(const Request& request) {
  CheckOutputs(request);
  const Outcome outcome = Work(request);
  {
    const Uninterrupted uninterrupted;
    WriteFiles(outcome.outputs);
  }
  for (const std::string& failure : outcome.failures) Complain(failure);
  std::cout << outcome.report;
  if (!request.json) {
    for (const std::string& note : outcome.notes) std::cout << "note: " << note << '\n';
    for (const Output& output : outcome.outputs)
      std::cout << "wrote " << Shown(output.path) << '\n';
  }
  if (!std::cout.flush()) throw Error("the report cannot be written");
  return outcome.failures.empty() ? 0 : 1;
}

}  // namespace occ_spatch
