#include "occ_spatch/front/request.hpp"

#include <algorithm>
#include <cmath>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <Standard_Version.hxx>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/base/unicode.hpp"
#include "occ_spatch/convert/names.hpp"
#include "occ_spatch/error.hpp"
#include "occ_spatch/files/file_kind.hpp"
#include "occ_spatch/files/units.hpp"
#include "occ_spatch/fill/choice.hpp"
#include "occ_spatch/fill/names.hpp"
#include "occ_spatch/formats/cells.hpp"
#include "occ_spatch/front/fill_words.hpp"
#include "occ_spatch/subd/limit_surface.hpp"

namespace occ_spatch {
namespace {

/// `--hole` takes as many words as are numbers, and so never the name of a file.
std::vector<std::string> WithHoleListsJoined(const std::vector<std::string>& words) {
  std::vector<std::string> joined;
  for (const std::string& word : words) {
    const bool in_list = (joined.size() >= 2 && joined.end()[-2] == "--hole") ||
                         (!joined.empty() && joined.back().rfind("--hole=", 0) == 0);
    if (in_list && !word.empty() && word.find_first_not_of("0123456789,") == std::string::npos) {
      joined.back() += ',' + word;
    } else {
      joined.push_back(word);
    }
  }
  return joined;
}

class Parser {
 public:
  explicit Parser(const std::string& description = "") : app_(description, "occ-spatch") {
    app_.get_formatter()->column_width(34);
  }

  void AddCommands() {
    app_.set_version_flag(
        "--version", "occ-spatch " OCC_SPATCH_VERSION " (OpenCASCADE " OCC_VERSION_COMPLETE ")");
    app_.require_subcommand(0, 1);
    app_.footer("Exit codes: 0 done, 1 bad input or failed conversion, 2 wrong usage.");

    CLI::App& convert =
        AddCommand(Command::Convert, "convert", "Convert S-patches, ribbons or cages");
    AddPaths(convert, "INPUT", request_.inputs, ".sp, .gbp or .obj files, which make one model")
        ->expected(1, -1)
        ->allow_extra_args();
    AddPaths(convert, "-o,--output", request_.outputs,
             ".step, .stp, .stpZ, .iges, .igs, .brep, .stl or .sp; may be repeated");
    AddConversion(convert);
    AddWriting(convert);

    CLI::App& subd = AddCommand(Command::Subd, "subd",
                                "Give a cage its Catmull-Clark surface, as a modeller shows it");
    AddPaths(subd, "CAGE", request_.inputs, "An .obj file");
    AddPaths(subd, "-o,--output", request_.outputs,
             ".step, .stp, .iges, .igs, .brep, .stl, or .svg for a picture; may be repeated");
    AddSubdivision(subd);
    AddWriting(subd);
    AddView(subd, "-55", "30");

    CLI::App& info = AddCommand(Command::Info, "info",
                                "Tell what patches would become, or list a model's holes");
    AddPaths(info, "INPUT", request_.inputs,
             ".sp, .gbp or .obj files, or one STEP, IGES or BREP file")
        ->expected(1, -1)
        ->allow_extra_args();
    AddConversion(info);
    AddAnalysis(info);
    info.add_flag("--faces", request_.faces, "List a model's faces with their numbers");

    CLI::App& fill = AddCommand(Command::Fill, "fill", "Fill the holes of a CAD model");
    AddPaths(fill, "MODEL", request_.inputs, "A STEP, IGES or BREP file");
    AddPaths(
        fill, "-o,--output", request_.outputs,
        ".step, .stp, .stpZ, .iges, .igs, .brep, .stl, or .svg for a picture; may be repeated");
    AddFilling(fill);
    AddEach(fill, "--edge", "E[:F[=C]]", request_.edges, ParseEdge,
            "Fill only a loop or a bridge: edge E continues face F with the continuity C");
    fill.get_option("--edge")->excludes("--remove");
    AddWriting(fill);
    AddView(fill, "to show the new faces", "likewise");

    CLI::App& preview =
        AddCommand(Command::Preview, "preview", "Draw patches or a CAD model as SVG");
    AddPaths(preview, "INPUT", request_.inputs, "As for info")->expected(1, -1)->allow_extra_args();
    AddPaths(preview, "-o,--output", request_.outputs, "The .svg file");
    AddView(preview, "-55", "50 for one patch, else 30");
    AddConversion(preview);
    AddAnalysis(preview);
    preview.add_flag("--faces", request_.faces, "Number a model's faces, and not its holes")
        ->excludes("--remove");

    for (CLI::App* command : {&info, &fill, &preview}) AddReading(*command);
    for (CLI::App* command : {&convert, &subd, &info, &fill}) {
      command->add_flag("--json", request_.json, "Print the full report as JSON");
    }
    AddForPrograms(convert, subd, info, fill);
  }

  void AddDrawOptions(DrawCommand command) {
    app_.set_help_flag();
    if (command == DrawCommand::Read) AddConversion(app_);
    if (command == DrawCommand::Subd) AddSubdivision(app_);
    if (command == DrawCommand::Fill || command == DrawCommand::FillFile) AddFilling(app_);
    if (command == DrawCommand::Write || command == DrawCommand::FillFile) AddWriting(app_);
    if (command == DrawCommand::FillFile) AddReading(app_);
    if (command == DrawCommand::Write) AddUnit(app_, "The file's unit (mm)");
  }

  Request Parse(std::vector<std::string> arguments) {
    // CLI11 would take the next argument for the value.
    for (const std::string& word : arguments) {
      if (word == "--") break;
      const std::size_t equals = word.find('=');
      if (word.rfind("--", 0) == 0 && equals != std::string::npos &&
          word.find_first_not_of("[,]", equals + 1) == std::string::npos)
        throw UsageError(Printable(word) + " has no value");
    }
    arguments = WithHoleListsJoined(arguments);
    std::reverse(arguments.begin(), arguments.end());
    try {
      app_.parse(arguments);
      if (tolerance_) {
        request_.options.tolerance = *tolerance_ * FactsOf(request_.write.unit).millimetres;
        request_.fill.tolerance = *tolerance_;
      }
      if (std::optional<double>& tolerance = request_.subdivision.tolerance)
        *tolerance *= FactsOf(request_.write.unit).millimetres;
      CheckOptions(request_.subdivision);
      if (has_schema_) request_.schema = request_.write.schema;
      request_.write.check = request_.options.check;
      if (request_.write.deviation && *request_.write.deviation <= 0)
        throw UsageError("--deviation takes a positive number");
      request_.fill.conversion = request_.options;
      request_.fill.conversion.portable = false;
      CheckOptions(request_.fill);
    } catch (const CLI::CallForHelp&) {
      request_.reply = app_.help();
    } catch (const CLI::CallForVersion& version) {
      request_.reply = std::string(version.what()) + "\n";
    } catch (const std::runtime_error& error) {
      throw UsageError(Printable(error.what()));
    }
    return request_;
  }

  const CLI::App& App() const { return app_; }

 private:
  CLI::App& AddCommand(Command command, const std::string& name, const std::string& description) {
    return *app_.add_subcommand(name, description)->callback([this, command] {
      request_.command = command;
    });
  }

  static CLI::Option* AddPaths(CLI::App& app, const std::string& name,
                               std::vector<std::filesystem::path>& paths, const std::string& help) {
    const auto take = [&paths](const CLI::results_t& words) {
      paths.clear();
      for (const std::string& word : words) paths.push_back(std::filesystem::u8path(word));
      return true;
    };
    CLI::Option* option = app.add_option(name, take, help)->required();
    return name[0] == '-' ? option->type_name("FILE")->take_all() : option;
  }

  /// Numbers are read as in the input files, so that no locale has a say.
  template <class Real>
  static void AddReal(CLI::App& app, const std::string& name, const std::string& type, Real& target,
                      const std::string& help) {
    const auto take = [&target](const CLI::results_t& words) {
      const std::optional<double> value = ParseNumber(words.front());
      target = value.value_or(0);
      return value && std::isfinite(*value);
    };
    app.add_option(name, take, help)->type_name(type);
  }

  /// An option with one word, which may be repeated.
  template <class Value>
  static void AddEach(CLI::App& app, const std::string& name, const std::string& type,
                      std::vector<Value>& target, std::optional<Value> (*parse)(std::string_view),
                      const std::string& help) {
    const auto take = [=, &target](const CLI::results_t& words) {
      for (const std::string& word : words) {
        const std::optional<Value> value = parse(word);
        if (!value) throw UsageError(Text(name, " takes ", type, ", not ", word));
        target.push_back(*value);
      }
      return true;
    };
    app.add_option(name, take, help + "; may be repeated")->type_name(type)->take_all();
  }

  /// The words stand in the order of the enum.
  template <class Enum>
  static CLI::Option* AddChoice(CLI::App& app, const std::string& name,
                                const std::vector<std::string_view>& words, Enum& target,
                                const std::string& help) {
    std::string all;
    for (const std::string_view word : words) all += Text(all.empty() ? "" : "|", word);
    const auto take = [=, &target](const CLI::results_t& given) {
      const auto word = std::find(words.begin(), words.end(), Lower(given.front()));
      if (word == words.end())
        throw UsageError(Text(name, " takes ", all, ", not ", given.front()));
      target = static_cast<Enum>(word - words.begin());
      return true;
    };
    return app.add_option(name, take, help)->type_name(all);
  }

  /// What the Python package needs, and any other program may use.
  void AddForPrograms(CLI::App& convert, CLI::App& subd, CLI::App& info, CLI::App& fill) {
    const std::string group = "For programs";
    for (CLI::App* command : {&convert, &subd, &info, &fill}) {
      command->add_flag("--progress", request_.progress, "Print progress as lines on stderr")
          ->group(group);
    }
    const auto take = [this](const CLI::results_t& words) {
      request_.assembly = std::filesystem::u8path(words.front());
      return true;
    };
    for (CLI::App* command : {&info, &fill}) {
      command->add_option("--assembly", take, "The structure, names and colours of a BREP model")
          ->type_name("JSON")
          ->group(group);
    }
    fill.add_flag("--history", request_.history, "Tell in the JSON report what became of what")
        ->group(group);
  }

  void AddUnit(CLI::App& app, const std::string& help) {
    AddChoice(app, "--unit", {"mm", "cm", "m", "in"}, request_.write.unit, help);
  }

  void AddForms(CLI::App& app) {
    Options& options = request_.options;
    AddChoice(app, "--form",
              {kFormNames.begin(), kFormNames.begin() + static_cast<int>(Form::Plane)},
              options.form, "The kind of surface (auto)");
    app.add_option("--max-degree", options.max_degree, "The highest degree, 3 to 25 (25)")
        ->type_name("N");
    app.add_flag("--exact", options.exact, "Fail rather than approximate an S-patch");
    app.add_flag("--check", options.check,
                 "Take only a form that passes BRepAlgoAPI_Check, and read each file back; slow");
  }

  void AddConversion(CLI::App& app) {
    AddForms(app);
    app.add_flag("--portable", request_.options.portable,
                 "Only untrimmed faces of degree 16 at most, for other kernels");
    AddReal(app, "--tolerance", "T", tolerance_,
            "Of the form fit, in the input's unit (1e-5 mm); for a model, as in fill");
    AddChoice(app, "--method", {kMethodNames.begin(), kMethodNames.end()}, request_.options.method,
              "compose is the paper's route (direct)");
    AddInputFrame(app);
  }

  void AddInputFrame(CLI::App& app) {
    AddUnit(app, "What the input's numbers are (mm)");
    AddChoice(app, "--up", {"z", "y"}, request_.up,
              "The input's axis that becomes z; y for Blender (z)");
  }

  void AddSubdivision(CLI::App& app) {
    SubdivisionOptions& options = request_.subdivision;
    AddReal(app, "--tolerance", "T", options.tolerance,
            "At stars, in the input's unit (1e-4 of the cage's size)");
    AddReal(app, "--crease-angle", "DEG", options.crease_angle,
            "Make sharp the edges where faces turn by more");
    app.add_flag("--keep-corners", options.keep_corners,
                 "Keep the corners of borders, at vertices of one face");
    AddInputFrame(app);
  }

  /// What decides which holes a model has, and what their sides would get; all but the tolerance.
  void AddAnalysis(CLI::App& app) {
    FillOptions& fill = request_.fill;
    AddChoice(app, "--continuity", {kContinuityNames.begin(), kContinuityNames.end()},
              fill.continuity,
              "Position, tangent or curvature; auto chooses g1 or g0 for each side, and smooth is "
              "g1 that fades into creases (auto)");
    AddEach(app, "--side", "K:S=C", fill.sides, ParseSide, "The continuity C of side S of hole K");
    app.add_option("--remove", request_.removed, "Delete these faces and heal the model")
        ->type_name("F")
        ->delimiter(',')
        ->allow_extra_args(false);
    AddReal(app, "--angle", "DEG", fill.angle, "The largest kink (0.1)");
    AddEach(app, "--join", "A,B", fill.joins, ParseJoin, "One wall between the loops A and B");
    AddReal(app, "--sew", "MM", fill.sew, "The widest crack to sew (5e-4 of each body's size)");
    app.add_flag("--solid", fill.solid,
                 "Close outer rims too; every body must end as a valid solid");
  }

  void AddFilling(CLI::App& app) {
    FillOptions& fill = request_.fill;
    app.add_option("--hole", fill.holes, "Fill only these, as info numbers them")
        ->type_name("K")
        ->delimiter(',')
        ->allow_extra_args(false);
    AddAnalysis(app);
    AddEach(app, "--through", "X,Y,Z", fill.through, ParsePoint, "A point to pass through, in mm");
    AddPaths(app, "--guide", request_.guides, "Curves or points to pass through; may be repeated")
        ->required(false);
    AddReal(app, "--bulge", "F", fill.bulge, "From 0.25, flatter, to 2.5, fuller (1)");
    AddReal(app, "--tolerance", "T", fill.tolerance, "The largest gap, in mm (1e-3)");
    AddReal(app, "--curvature", "PERCENT", fill.curvature,
            "The largest jump of curvature under g2 (5)");
    AddChoice(app, "--surface", {kSurfaceChoiceNames.begin(), kSurfaceChoiceNames.end()},
              fill.surface,
              "fitted takes no cylinder, cone, sphere, torus or swept surface (auto)");
    app.add_flag("--walls", fill.walls, "Join two loops by a wall wherever an exact one fits");
    app.add_flag("--partial", fill.partial, "Leave open the holes that cannot be filled");
    AddForms(app);
  }

  void AddView(CLI::App& app, const char* usual_azimuth, const char* usual_elevation) {
    View& view = request_.view;
    AddChoice(app, "--shade", {"plain", "zebra", "curvature"}, view.shade,
              "How the picture shows faces (plain)");
    AddReal(app, "--azimuth", "DEG", view.azimuth,
            Text("The viewer's place around the up axis, from x (", usual_azimuth, ')'));
    AddReal(app, "--elevation", "DEG", view.elevation,
            Text("Above the horizon (", usual_elevation, ')'));
  }

  void AddReading(CLI::App& app) {
    app.add_flag("--confine", request_.read.confine,
                 "Read an assembly's parts only from its own folder, and those below it");
  }

  void AddWriting(CLI::App& app) {
    AddChoice(app, "--schema", {"ap214", "ap242", "ap203"}, request_.write.schema,
              "Of STEP output (the input's, or else ap214)")
        ->each([this](const std::string&) { has_schema_ = true; });
    AddChoice(app, "--iges", {"auto", "faces", "brep"}, request_.write.iges,
              "auto is brep for solids, else faces");
    AddReal(app, "--deviation", "MM", request_.write.deviation,
            "Of STL output from the faces (2e-4 of each body's size)");
    if (app.get_option_no_throw("--check") == nullptr)
      app.add_flag("--check", request_.options.check, "Read each file back, and compare it");
  }

  CLI::App app_;
  Request request_;
  std::optional<double> tolerance_;
  bool has_schema_ = false;
};

void CheckOutputKind(Command command, const std::filesystem::path& output) {
  const bool is_picture = Lower(Shown(output.extension())) == ".svg";
  const bool draws = command == Command::Fill || command == Command::Subd;
  if (command == Command::Preview) {
    if (!is_picture) throw UsageError(Shown(output) + ": a preview is an .svg file");
  } else if (!ShapeFormatOf(output) &&
             (draws ? !is_picture : PatchFormatOf(output) != PatchFormat::Sp)) {
    throw UsageError(Text(Shown(output), ": an output ends in .step, .stp, .stpZ, .iges, .igs",
                          draws ? ", .brep, .stl or .svg" : ", .brep, .stl or .sp"));
  }
}

}  // namespace

WriteOptions AsRequested(const Request& request, WriteOptions as_read) {
  as_read.schema = request.schema.value_or(as_read.schema);
  as_read.iges = request.write.iges;
  as_read.check = request.write.check;
  as_read.deviation = request.write.deviation;
  return as_read;
}

FillOptions FillOptionsFor(const Request& request, const TopoDS_Shape& model) {
  FillOptions options = request.fill;
  options.remove = ChosenFaces(model, request.removed);
  return options;
}

Request ParseCommandLine(std::vector<std::string> arguments) {
  Parser parser("Brings n-sided surfaces into CAD exactly, and fills holes with them.");
  parser.AddCommands();
  Request request = parser.Parse(std::move(arguments));
  if (request.reply) return request;
  if (request.inputs.empty())
    throw UsageError("a command is required: convert, subd, info, fill or preview");
  if (!request.assembly.empty() && ShapeFormatOf(request.inputs.front()) != ShapeFormat::Brep)
    throw UsageError("--assembly describes a BREP file");
  for (const std::filesystem::path& output : request.outputs)
    CheckOutputKind(request.command, output);
  return request;
}

Request ParseDrawOptions(DrawCommand command, std::vector<std::string> arguments) {
  Parser parser;
  parser.AddDrawOptions(command);
  return parser.Parse(std::move(arguments));
}

std::string DescribeDrawOptions(DrawCommand command) {
  Parser parser;
  parser.AddDrawOptions(command);
  std::string text;
  for (const CLI::Option* option : parser.App().get_options()) {
    text += Text("\n  ", option->get_name(), ' ', option->get_type_name(), ": ",
                 option->get_description());
  }
  return text;
}

}  // namespace occ_spatch
