#include "occ_spatch/exchange/step_losses.hpp"

#include <algorithm>
#include <array>
#include <set>

#include <Interface_EntityIterator.hxx>
#include <StepRepr_AssemblyComponentUsage.hxx>
#include <StepRepr_PropertyDefinition.hxx>
#include <TCollection_HAsciiString.hxx>

#include "occ_spatch/base/size.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/exchange/product_data.hpp"

namespace occ_spatch {
namespace {

constexpr const char* kDocuments = "references to documents";
constexpr const char* kPmi = "dimensions and tolerances (PMI)";
constexpr const char* kApprovals = "approvals, people, dates and security classes";
constexpr int kMostOtherTypes = 5;

/// A part of an entity type's name, and what a person calls such entities. The first match counts.
constexpr std::array<std::pair<std::string_view, const char*>, 24> kTopics{{
    {"TOLERANCE", kPmi},
    {"DIMENSIONAL_LOCATION", kPmi},
    {"DIMENSIONAL_SIZE", kPmi},
    {"DIMENSIONAL_CHARACTERISTIC", kPmi},
    {"ANGULAR_LOCATION", kPmi},
    {"ANGULAR_SIZE", kPmi},
    {"DATUM", kPmi},
    {"ANNOTATION", "annotations"},
    {"DRAUGHTING_CALLOUT", "annotations"},
    {"CAMERA_MODEL", "saved views"},
    {"TESSELLATED", "meshes"},
    {"TRIANGULATED", "meshes"},
    {"CONSTRUCTIVE_GEOMETRY", "supplemental geometry"},
    {"KINEMATIC", "kinematics"},
    {"MATERIAL_DESIGNATION", "material designations"},
    {"MAKE_FROM", "material designations"},
    {"APPROVAL", kApprovals},
    {"PERSON", kApprovals},
    {"ORGANIZATION", kApprovals},
    {"DATE_", kApprovals},
    {"SECURITY_CLASS", kApprovals},
    {"DOCUMENT", kDocuments},
    {"EXTERNAL_IDENTIFICATION", kDocuments},
    {"ROLE_ASSOCIATION", kDocuments},
}};

/// Parts of the names of entity types that nothing refers to, and that are kept, or only serve what
/// is kept or named.
constexpr std::array<std::string_view, 14> kNoLoss{"REPRESENTATION", "APPLICATION_",
                                                   "CATEGORY",       "PRESENTATION_",
                                                   "STYLE",          "INVISIBILITY",
                                                   "COLOUR",         "UNIT",
                                                   "CONTEXT",        "ITEM_",
                                                   "SHAPE_ASPECT",   "DIMENSIONAL_EXPONENTS",
                                                   "PROPERTY_",      "PRODUCT_DEFINITION_SHAPE"};

const char* TopicOf(const StepStatement& entity) {
  for (const std::string_view record : entity.Records()) {
    for (const auto& [part, topic] : kTopics) {
      if (StepKeyword(record).find(part) != std::string_view::npos) return topic;
    }
  }
  return nullptr;
}

const char* TopicOf(const Handle(StepRepr_PropertyDefinitionRepresentation) & property,
                    const Interface_Graph& graph) {
  if (property->IsKind(STANDARD_TYPE(StepShape_ShapeDefinitionRepresentation)) ||
      IsKeptProperty(property, graph))
    return nullptr;
  if (IsValidationProperty(*property))
    return "validation properties (area, volume, centroid, mass)";
  const Handle(StepRepr_PropertyDefinition) definition =
      property->Definition().PropertyDefinition();
  const bool of_document =
      definition && definition->Name() && definition->Name()->Search("document") > 0;
  const bool of_file =
      definition && definition->Name() && definition->Name()->Search("external") > 0;
  return of_document || of_file ? kDocuments : "properties of faces, features or placements";
}

bool IsGeometry(const Handle(Standard_Transient) & entity) {
  const std::string_view type = entity->DynamicType()->Name();
  return type.find("StepGeom_") == 0 || type.find("StepShape_") == 0;
}

bool IsLoss(std::string_view type) {
  return !type.empty() && std::none_of(kNoLoss.begin(), kNoLoss.end(), [&](std::string_view part) {
    return type.find(part) != std::string_view::npos;
  });
}

}  // namespace

std::vector<std::string> DroppedFromStep(const StepSource& source, const StepData_StepModel& model,
                                         const Interface_Graph& graph, bool has_part_files) {
  std::set<std::string> topics;
  std::set<std::string_view> other_types;
  std::vector<int> faulty;
  for (int e = 1; e <= model.NbEntities(); ++e) {
    const Handle(Standard_Transient)& entity = model.Value(e);
    if (std::string_view(entity->DynamicType()->Name()).find("StepGeom_") == 0) continue;
    const StepStatement& statement = source.StatementOf(model, e);
    const auto property = Handle(StepRepr_PropertyDefinitionRepresentation)::DownCast(entity);
    const auto usage = Handle(StepRepr_AssemblyComponentUsage)::DownCast(entity);
    if (const char* topic = property ? TopicOf(property, graph) : TopicOf(statement)) {
      topics.insert(topic);
    } else if (usage && usage->ReferenceDesignator() &&
               usage->ReferenceDesignator()->UsefullLength() > 0) {
      topics.insert("reference designators");
    } else if (model.IsErrorEntity(e) && !model.IsUnknownEntity(e)) {
      faulty.push_back(e);
    } else if (!usage && !IsGeometry(entity) && IsLoss(statement.Keyword()) &&
               graph.Sharings(entity).NbEntities() == 0) {
      other_types.insert(statement.Keyword());
    }
  }
  if (has_part_files) topics.erase(kDocuments);

  std::vector<std::string> things(topics.begin(), topics.end());
  std::string types;
  int count = 0;
  for (const std::string_view type : other_types) {
    if (++count <= kMostOtherTypes) types += Text(types.empty() ? "entities of type " : ", ", type);
  }
  if (count > kMostOtherTypes) types += Text(" and ", count - kMostOtherTypes, " more");
  if (count > 0) things.push_back(types);
  if (!faulty.empty()) {
    things.push_back(Text("what is faulty in ", Counted(Size(faulty), "entity", "entities"),
                          " outside the geometry, first at ",
                          source.PlaceOf(source.StatementOf(model, faulty.front()))));
  }
  return things;
}

}  // namespace occ_spatch
