#include "occ_spatch/exchange/step_source.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>
#include <sstream>

#include <Interface_Check.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_UncertaintyMeasureWithUnit.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_Direction.hxx>
#include <StepRepr_MappedItem.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepRepr_ProductDefinitionShape.hxx>
#include <StepRepr_Representation.hxx>
#include <StepRepr_ShapeRepresentationRelationship.hxx>
#include <StepShape_ContextDependentShapeRepresentation.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <StepShape_TopologicalRepresentationItem.hxx>
#include <XSControl_WorkSession.hxx>

#include "occ_spatch/base/known_leak.hpp"
#include "occ_spatch/base/text.hpp"
#include "occ_spatch/exchange/entities.hpp"
#include "occ_spatch/exchange/step_styles.hpp"
#include "occ_spatch/exchange/step_units.hpp"

namespace occ_spatch {
namespace {

// The file's own header says nothing that is kept but the schema, so no fault in it matters.
constexpr std::string_view kPlainHeader =
    "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;";

bool Mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::size_t LineEnds(std::string_view text) { return std::count(text.begin(), text.end(), '\n'); }

/// OCCT's "Parameter n0.2 (name) not a quoted String" gives 2, and any other message 0.
int MistypedString(const std::string& fault) {
  const std::size_t mark = fault.find("n0.");
  if (mark == std::string::npos || !Mentions(fault, "not a quoted String")) return 0;
  return std::atoi(fault.c_str() + mark + 3);
}

/// Whether the shape of a product, or its place in an assembly, starts from this entity.
bool StartsGeometry(const Handle(Standard_Transient) & entity) {
  if (const auto link = Handle(StepShape_ShapeDefinitionRepresentation)::DownCast(entity)) {
    const Handle(Standard_Transient) owner = link->Definition().Value();
    return !owner || owner->IsKind(STANDARD_TYPE(StepRepr_ProductDefinitionShape));
  }
  return entity->IsKind(STANDARD_TYPE(StepShape_TopologicalRepresentationItem)) ||
         entity->IsKind(STANDARD_TYPE(StepRepr_ShapeRepresentationRelationship)) ||
         entity->IsKind(STANDARD_TYPE(StepShape_ContextDependentShapeRepresentation)) ||
         entity->IsKind(STANDARD_TYPE(StepRepr_NextAssemblyUsageOccurrence));
}

/// Whether the shapes stay the same without an entity that they refer to, such as an annotation.
bool GivesNoGeometry(const Handle(Standard_Transient) & entity) {
  const std::string_view type = entity->DynamicType()->Name();
  const bool is_other_item =
      entity->IsKind(STANDARD_TYPE(StepRepr_RepresentationItem)) &&
      !entity->IsKind(STANDARD_TYPE(StepRepr_MappedItem)) &&
      !entity->IsKind(STANDARD_TYPE(StepGeom_GeometricRepresentationItem)) &&
      !entity->IsKind(STANDARD_TYPE(StepShape_TopologicalRepresentationItem));
  return is_other_item || Mentions(type, "StepVisual_") ||
         entity->IsKind(STANDARD_TYPE(StepBasic_ProductDefinition)) ||
         entity->IsKind(STANDARD_TYPE(StepBasic_UncertaintyMeasureWithUnit));
}

/// Whether an entity of a type that OCCT does not know would have brought faces into a shape.
bool HoldsFaces(const StepStatement& entity, const std::map<int, StepStatement>& entities) {
  if (Mentions(entity.body, "STYLED_ITEM") || Mentions(entity.Keyword(), "ANNOTATION"))
    return false;
  const std::vector<int> references = entity.References();
  return std::any_of(references.begin(), references.end(), [&](int id) {
    const auto member = entities.find(id);
    const std::string_view type = member == entities.end() ? "" : member->second.Keyword();
    return Mentions(type, "_SHELL") || Mentions(type, "FACE") || type == "REPRESENTATION_MAP";
  });
}

/// Whether the points below an entity are in space, given that for the entity itself.
bool PutsInSpace(const Handle(Standard_Transient) & entity, bool in_space) {
  if (entity->IsKind(STANDARD_TYPE(StepRepr_Representation))) return false;
  return in_space || entity->IsKind(STANDARD_TYPE(StepShape_TopologicalRepresentationItem)) ||
         entity->IsKind(STANDARD_TYPE(StepGeom_Axis2Placement3d));
}

bool LacksCoordinate(const Handle(Standard_Transient) & entity) {
  if (const auto point = Handle(StepGeom_CartesianPoint)::DownCast(entity))
    return point->NbCoordinates() < 3;
  const auto direction = Handle(StepGeom_Direction)::DownCast(entity);
  return direction && direction->NbDirectionRatios() < 3;
}

/// Whether a fault of an entity that the geometry depends on leaves that geometry whole.
bool IsHarmless(const Handle(Standard_Transient) & entity, const std::string& fault) {
  // A link to a kind of representation that this OCCT does not know, such as a mesh.
  const bool is_link = entity->IsKind(STANDARD_TYPE(StepRepr_RepresentationRelationship)) ||
                       entity->IsKind(STANDARD_TYPE(StepShape_ShapeDefinitionRepresentation));
  // What a spline says about itself, and its poles and knots tell anyway.
  constexpr std::array<std::string_view, 11> kRemarks{"(curve_form)",
                                                      "(surface_form)",
                                                      "(knot_spec)",
                                                      "(closed_curve)",
                                                      "(u_closed)",
                                                      "(v_closed)",
                                                      "(self_intersect)",
                                                      "(master_representation)",
                                                      "Enumeration b_spline_",
                                                      "Enumeration knot_type",
                                                      "Enumeration preferred_"};
  const auto is_named = [&](std::string_view remark) { return Mentions(fault, remark); };
  return MistypedString(fault) > 0 || (is_link && Mentions(fault, "illegal type")) ||
         std::any_of(kRemarks.begin(), kRemarks.end(), is_named);
}

}  // namespace

StepSource::StepSource(const std::string& text) {
  std::string_view rest = text;
  std::optional<StepStatement> statement = TakeStatement(rest);
  if (!statement || !Mentions(Lower(statement->body), "iso-10303-21"))
    Damaged("it is cut off, or is not STEP");
  while ((statement = TakeStatement(rest)) && Lower(statement->Keyword()) != "data") {
    if (Lower(statement->Keyword()) != "file_schema") continue;
    const std::string_view names = statement->body.substr(statement->body.find('\'') + 1);
    schema_ = Lower(names.substr(0, names.find_first_of(" .{'")));
  }
  const std::size_t start = text.size() - rest.size();
  while (statement && Lower(statement->Keyword()) != "end-iso-10303-21")
    statement = TakeStatement(rest);
  if (!statement) Damaged("it is cut off, or is not STEP");
  const std::string_view all = std::string_view(text).substr(0, text.size() - rest.size());
  SetText(std::string(kPlainHeader) + std::string(LineEnds(all.substr(0, start)), '\n') + "DATA;" +
          WithEscapedStrings(std::string(all.substr(start))) + '\n');
  SetText(WithEdits(text_, RespellUnits(entities_)));
}

void StepSource::SetText(std::string text) {
  text_ = std::move(text);
  entities_.clear();
  std::string_view rest = text_;
  while (const std::optional<StepStatement> entity = TakeStatement(rest)) {
    if (entity->id != 0 && !entities_.emplace(entity->id, *entity).second)
      Damaged(PlaceOf(*entity) + ": an earlier entity has the same number");
  }
}

void StepSource::Load(STEPControl_Reader& reader, const std::filesystem::path& path,
                      const ParserGuard& guard) {
  const auto parse = [&] {
    std::istringstream in(text_);
    IFSelect_ReturnStatus status = IFSelect_RetFail;
    // OCCT 7.8 leaks the text of each syntax error.
    const auto read = [&] { return reader.ReadStream(path.u8string().c_str(), in); };
    guard([&] { status = WithKnownLeak(read); });
    if (status != IFSelect_RetDone) Damaged("its syntax is not that of STEP");
  };
  parse();
  StepEdits mends = StringMends(*reader.StepModel());
  for (StepEdit& mend : ItemMends(*reader.StepModel())) mends.push_back(std::move(mend));
  if (!mends.empty()) {
    SetText(WithEdits(text_, std::move(mends)));
    parse();
  }
  const Handle(Interface_Check) global = reader.StepModel()->GlobalCheck();
  for (int k = 1; k <= global->NbFails(); ++k) {
    // A missing entity is judged by what needs it.
    if (!Mentions(global->CFail(k), "Unresolved Reference"))
      Damaged(ReadersWords(global->CFail(k)));
  }
  CheckGeometry(reader.WS()->Graph(), *reader.StepModel());
  DropBrokenStyles(*reader.StepModel());
}

StepEdits StepSource::StringMends(const StepData_StepModel& model) const {
  StepEdits edits;
  for (int e = 1; e <= model.NbEntities(); ++e) {
    const Handle(Interface_Check)& check = model.Check(e, true);
    for (int k = 1; k <= check->NbFails(); ++k) {
      const std::size_t position = MistypedString(check->CFail(k));
      if (position == 0) continue;
      const std::vector<std::string_view> records = StatementOf(model, e).Records();
      for (const std::string_view record : records) {
        // OCCT does not say in which record of a complex entity; these are the ones with strings.
        const std::string_view type = StepKeyword(record);
        const bool has_strings =
            type == "REPRESENTATION_ITEM" || type == "REPRESENTATION_CONTEXT" ||
            type == "REPRESENTATION_RELATIONSHIP" || type == "CONVERSION_BASED_UNIT";
        const std::vector<std::string_view> parameters = StepParameters(record);
        if ((records.size() == 1 || has_strings) && position <= parameters.size())
          edits.push_back({parameters[position - 1], "''"});
      }
    }
  }
  return edits;
}

StepEdits StepSource::ItemMends(const StepData_StepModel& model) const {
  std::set<int> items;
  for (const auto& item : EntitiesOf<StepRepr_RepresentationItem>(model))
    items.insert(model.IdentLabel(item));
  const auto is_foreign = [&](std::string_view reference) {
    const auto entity = entities_.find(StepReference(reference));
    return entity != entities_.end() && items.count(entity->first) == 0 &&
           !HoldsFaces(entity->second, entities_);
  };
  StepEdits edits;
  for (const auto& representation : EntitiesOf<StepRepr_Representation>(model)) {
    const int number = model.Number(representation);
    if (!model.Check(number, true)->HasFailed()) continue;
    for (const std::string_view record : StatementOf(model, number).Records()) {
      const std::vector<std::string_view> parameters = StepParameters(record);
      if (parameters.size() < 3) continue;
      const std::vector<std::string_view> listed = StepParameters(parameters[1]);
      if (std::none_of(listed.begin(), listed.end(), is_foreign)) continue;
      std::string kept;
      for (const std::string_view item : listed) {
        if (!is_foreign(item)) kept.append(kept.empty() ? "" : ",").append(item);
      }
      edits.push_back({parameters[1], '(' + kept + ')'});
    }
  }
  return edits;
}

void StepSource::CheckGeometry(const Interface_Graph& graph,
                               const StepData_StepModel& model) const {
  // An entity's number, and whether its points must be in space. Those of a pcurve are not.
  std::vector<std::pair<int, bool>> open;
  std::vector<bool> seen(2 * (model.NbEntities() + 1));
  const auto visit = [&](int e, bool in_space) {
    if (!seen[2 * e + (in_space ? 1 : 0)]) open.emplace_back(e, in_space);
    seen[2 * e + (in_space ? 1 : 0)] = true;
  };
  for (int e = model.NbEntities(); e >= 1; --e) {
    if (StartsGeometry(model.Value(e))) visit(e, false);
  }
  while (!open.empty()) {
    const auto [e, in_space] = open.back();
    open.pop_back();
    const Handle(Standard_Transient)& entity = model.Value(e);
    if (GivesNoGeometry(entity) || model.IsUnknownEntity(e)) continue;
    CheckEntity(model, e);
    if (in_space && LacksCoordinate(entity))
      Damaged(PlaceOf(StatementOf(model, e)) + ": it needs three coordinates");
    for (Interface_EntityIterator it = graph.Shareds(entity); it.More(); it.Next())
      visit(model.Number(it.Value()), PutsInSpace(entity, in_space));
  }
}

void StepSource::CheckEntity(const StepData_StepModel& model, int number) const {
  const Handle(Interface_Check)& check = model.Check(number, true);
  if (!check->HasFailed() && !model.GlobalCheck()->HasFailed()) return;
  const StepStatement& entity = StatementOf(model, number);
  for (const int id : entity.References()) {
    if (entities_.count(id) == 0)
      Damaged(Text(PlaceOf(entity), ": it refers to #", id, ", which is not in the file"));
  }
  for (int k = 1; k <= check->NbFails(); ++k) {
    if (!IsHarmless(model.Value(number), check->CFail(k)))
      Damaged(PlaceOf(entity) + ": " + ReadersWords(check->CFail(k)));
  }
}

const StepStatement& StepSource::StatementOf(const StepData_StepModel& model, int number) const {
  const auto found = entities_.find(model.IdentLabel(model.Value(number)));
  if (found == entities_.end()) Damaged("its syntax is not that of STEP");
  return found->second;
}

std::string StepSource::PlaceOf(const StepStatement& entity) const {
  const std::string_view before(text_.data(), entity.body.data() - text_.data());
  return Text("line ", LineEnds(before) + 1, ", #", entity.id);
}

}  // namespace occ_spatch
