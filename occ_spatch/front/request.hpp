#pragma once

// The arguments of the command and of the Draw commands, which share their options.

#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "occ_spatch/cad_file.hpp"
#include "occ_spatch/front/edge_choice.hpp"
#include "occ_spatch/hole_filler.hpp"
#include "occ_spatch/io.hpp"
#include "occ_spatch/options.hpp"
#include "occ_spatch/preview/view.hpp"
#include "occ_spatch/subdivision.hpp"

namespace occ_spatch {

enum class Command { Convert, Info, Fill, Preview, Subd };

struct Request {
  Command command = Command::Convert;
  std::vector<std::filesystem::path> inputs;
  std::vector<std::filesystem::path> outputs;
  Options options;  ///< In mm, whatever `write.unit` is.
  FillOptions fill;
  std::vector<EdgeChoice> edges;   ///< If any, their loop is filled, and not the holes.
  SubdivisionOptions subdivision;  ///< In mm too.
  UpAxis up = UpAxis::Z;
  std::vector<int> removed;  ///< The numbers of faces, for `fill.remove`.
  bool faces = false;        ///< Faces are listed or drawn with their numbers.
  ReadOptions read;
  std::vector<std::filesystem::path> guides;  ///< Their curves and points are not yet in `fill`.
  WriteOptions write;
  std::optional<StepSchema> schema;  ///< If one was asked for; it is in `write` too.
  View view;
  bool json = false;
  bool history = false;              ///< The report tells where the result's shapes come from.
  bool progress = false;             ///< Progress is printed for a program to read.
  std::filesystem::path assembly;    ///< If any, it describes the compounds of the model.
  std::optional<std::string> reply;  ///< The help or the version, if that is all that was asked.
};

/// How a CAD file is written back: as it was read, but for what the request says.
WriteOptions AsRequested(const Request& request, WriteOptions as_read);

/// The options of a fill, with the faces of this model that the request numbers.
/// @throws Error if it has no such face.
FillOptions FillOptionsFor(const Request& request, const TopoDS_Shape& model);

/// Wrong usage, as opposed to bad input.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The arguments after the program's name. @throws UsageError
Request ParseCommandLine(std::vector<std::string> arguments);

enum class DrawCommand { Read, Fill, Write, FillFile, Subd };

/// The options that follow a Draw command's own arguments. @throws UsageError
Request ParseDrawOptions(DrawCommand command, std::vector<std::string> arguments);

/// The list of those options, with their help.
std::string DescribeDrawOptions(DrawCommand command);

}  // namespace occ_spatch
