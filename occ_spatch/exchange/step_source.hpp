#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include <Interface_Graph.hxx>
#include <STEPControl_Reader.hxx>
#include <StepData_StepModel.hxx>

#include "occ_spatch/exchange/reading.hpp"
#include "occ_spatch/exchange/step_text.hpp"

namespace occ_spatch {

/// The text of a STEP file, as OCCT's reader can best take it, with its lines in place.
class StepSource {
 public:
  /// @throws Error if it is cut off, or is not STEP.
  explicit StepSource(const std::string& text);
  StepSource(const StepSource&) = delete;
  StepSource& operator=(const StepSource&) = delete;

  /// The name of its first schema, in lower case.
  const std::string& Schema() const { return schema_; }

  /// Parses it into the reader's model. What should be a string and is none becomes an empty one,
  /// and annotations of an unknown type leave the shapes.
  /// @throws Error for a fault in the syntax, the geometry, the units or the assembly's structure.
  void Load(STEPControl_Reader& reader, const std::filesystem::path& path,
            const ParserGuard& guard);

  /// The text of an entity of the model that Load made.
  const StepStatement& StatementOf(const StepData_StepModel& model, int number) const;

  /// "line 12, #34"
  std::string PlaceOf(const StepStatement& entity) const;

 private:
  void SetText(std::string text);
  StepEdits StringMends(const StepData_StepModel& model) const;
  /// Takes out of each representation the items that OCCT does not know, unless they hold faces.
  StepEdits ItemMends(const StepData_StepModel& model) const;
  void CheckGeometry(const Interface_Graph& graph, const StepData_StepModel& model) const;
  void CheckEntity(const StepData_StepModel& model, int number) const;

  std::string schema_;
  std::string text_;
  std::map<int, StepStatement> entities_;
};

}  // namespace occ_spatch
