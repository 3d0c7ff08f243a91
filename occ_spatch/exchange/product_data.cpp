#include "occ_spatch/exchange/product_data.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include <Interface_EntityIterator.hxx>
#include <Standard_GUID.hxx>
#include <StepBasic_MeasureValueMember.hxx>
#include <StepBasic_MeasureWithUnit.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepGeom_GeometricRepresentationItem.hxx>
#include <StepRepr_MeasureRepresentationItem.hxx>
#include <StepRepr_ProductDefinitionShape.hxx>
#include <StepRepr_Representation.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <TDF_Attribute.hxx>
#include <TDataStd_Name.hxx>
#include <TDataStd_NamedData.hxx>
#include <XCAFDoc.hxx>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/exchange/entities.hpp"

namespace occ_spatch {
namespace {

using StepText = Handle(TCollection_HAsciiString);
using Property = Handle(StepRepr_PropertyDefinitionRepresentation);

constexpr std::array<const char*, 6> kProductKeys{"ProductID",    "Description",
                                                  "Revision",     "RevisionDescription",
                                                  "DefinitionID", "DefinitionDescription"};

/// The properties of a product as the file had them, with their own units.
class StepProperties : public TDF_Attribute {
 public:
  static const Standard_GUID& GetID() {
    static const Standard_GUID kId("6f1d0c52-93be-4a7e-b1c4-5d2a8e07f3a9");
    return kId;
  }
  static Handle(StepProperties) Of(const TDF_Label& label) {
    Handle(StepProperties) found;
    label.FindAttribute(GetID(), found);
    return found;
  }

  const Standard_GUID& ID() const override { return GetID(); }
  Handle(TDF_Attribute) NewEmpty() const override { return new StepProperties; }
  void Restore(const Handle(TDF_Attribute) & from) override {
    list = Handle(StepProperties)::DownCast(from)->list;
  }
  void Paste(const Handle(TDF_Attribute) & to, const Handle(TDF_RelocationTable) &
             /*table*/) const override {
    Handle(StepProperties)::DownCast(to)->list = list;
  }

  std::vector<Property> list;
};

std::vector<Property>& PropertiesOn(const TDF_Label& label) {
  if (!StepProperties::Of(label)) label.AddAttribute(new StepProperties);
  return StepProperties::Of(label)->list;
}

std::string Plain(const StepText& text) { return text ? text->ToCString() : ""; }

/// Null if the label has none.
StepText ProductText(const TDF_Label& label, const char* key) {
  Handle(TDataStd_NamedData) data;
  if (!label.FindAttribute(TDataStd_NamedData::GetID(), data) || !data->HasString(key)) return {};
  return new TCollection_HAsciiString(TCollection_AsciiString(data->GetString(key)));
}

void AddProductText(const TDF_Label& label, const char* key, const StepText& text) {
  if (Plain(text).empty() || ProductText(label, key)) return;
  TDataStd_NamedData::Set(label)->SetString(key,
                                            TCollection_ExtendedString(text->ToCString(), true));
}

/// Whether an entity, and all that it refers to, was read without a fault.
bool IsIntact(const Handle(Standard_Transient) & entity, const Interface_Graph& graph,
              int depth = 0) {
  constexpr int kDeepest = 16;  // It ends a cycle.
  const int number = graph.Model()->Number(entity);
  if (number == 0 || depth > kDeepest || graph.Model()->IsErrorEntity(number) ||
      graph.Model()->IsUnknownEntity(number))
    return false;
  for (Interface_EntityIterator it = graph.Shareds(entity); it.More(); it.Next()) {
    if (!IsIntact(it.Value(), graph, depth + 1)) return false;
  }
  return true;
}

bool IsFigureOfShape(const Handle(StepRepr_RepresentationItem) & item) {
  const auto measure = Handle(StepRepr_MeasureRepresentationItem)::DownCast(item);
  if (!measure || !measure->Measure()->ValueComponentMember())
    return item && item->IsKind(STANDARD_TYPE(StepGeom_GeometricRepresentationItem));
  const std::string type = measure->Measure()->ValueComponentMember()->Name();
  return type == "AREA_MEASURE" || type == "VOLUME_MEASURE" || type == "MASS_MEASURE";
}

void WriteProperty(const Property& source, const StepShape_ShapeDefinitionRepresentation& shape,
                   StepData_StepModel& model) {
  const Handle(StepRepr_PropertyDefinition) old = source->Definition().PropertyDefinition();
  const Handle(StepRepr_PropertyDefinition) definition = new StepRepr_PropertyDefinition;
  definition->Init(old->Name(), old->HasDescription(), old->Description(),
                   shape.Definition().PropertyDefinition()->Definition());
  // The source's context would bring its unit of length and its uncertainty along.
  const Handle(StepRepr_Representation) values = new StepRepr_Representation;
  values->Init(source->UsedRepresentation()->Name(), source->UsedRepresentation()->Items(),
               shape.UsedRepresentation()->ContextOfItems());
  StepRepr_RepresentedDefinition represented;
  represented.SetValue(definition);
  const Property property = new StepRepr_PropertyDefinitionRepresentation;
  property->Init(represented, values);
  model.AddWithRefs(property);
}

}  // namespace

bool IsValidationProperty(const StepRepr_PropertyDefinitionRepresentation& property) {
  const Handle(StepRepr_PropertyDefinition) definition = property.Definition().PropertyDefinition();
  if (definition && Lower(Plain(definition->Name())).find("validation") != std::string::npos)
    return true;
  const Handle(StepRepr_Representation) values = property.UsedRepresentation();
  if (!values || !values->Items() || values->IsKind(STANDARD_TYPE(StepShape_ShapeRepresentation)))
    return false;
  for (int k = 1; k <= values->NbItems(); ++k) {
    if (IsFigureOfShape(values->ItemsValue(k))) return true;
  }
  return false;
}

bool IsKeptProperty(const Property& property, const Interface_Graph& graph) {
  const Handle(StepRepr_PropertyDefinition) definition =
      property->Definition().PropertyDefinition();
  const Handle(StepRepr_Representation) values = property->UsedRepresentation();
  if (!definition || !values || !values->Items() || !definition->Definition().ProductDefinition() ||
      definition->IsKind(STANDARD_TYPE(StepRepr_ProductDefinitionShape)) ||
      values->IsKind(STANDARD_TYPE(StepShape_ShapeRepresentation)) ||
      IsValidationProperty(*property))
    return false;
  for (int k = 1; k <= values->NbItems(); ++k) {
    if (!IsIntact(values->ItemsValue(k), graph)) return false;
  }
  return true;
}

void ReadProductData(const Handle(StepBasic_ProductDefinition) & definition,
                     const Interface_Graph& graph, const TDF_Label& label) {
  std::vector<Property>& properties = PropertiesOn(label);
  for (Interface_EntityIterator own = graph.Sharings(definition); own.More(); own.Next()) {
    for (Interface_EntityIterator it = graph.Sharings(own.Value()); it.More(); it.Next()) {
      const auto property = Property::DownCast(it.Value());
      if (property && IsKeptProperty(property, graph)) properties.push_back(property);
    }
  }
  const Handle(StepBasic_ProductDefinitionFormation) version = definition->Formation();
  if (!version || !version->OfProduct()) return;
  const std::array<StepText, kProductKeys.size()> texts{version->OfProduct()->Id(),
                                                        version->OfProduct()->Description(),
                                                        version->Id(),
                                                        version->Description(),
                                                        definition->Id(),
                                                        definition->Description()};
  for (std::size_t k = 0; k < texts.size(); ++k) AddProductText(label, kProductKeys[k], texts[k]);
}

bool IsStepProduct(const TDF_Label& label) { return !StepProperties::Of(label).IsNull(); }

bool HasProductData(const TDF_Label& label) {
  Handle(TDataStd_Name) name;
  const StepText number = ProductText(label, "ProductID");
  return ProductText(label, "Description") || ProductText(label, "Revision") ||
         (IsStepProduct(label) && !PropertiesOn(label).empty()) ||
         label.IsAttribute(XCAFDoc::MaterialRefGUID()) ||
         (number && label.FindAttribute(TDataStd_Name::GetID(), name) &&
          TCollection_AsciiString(name->Get()) != number->String());
}

void CopyProductData(const TDF_Label& from, const TDF_Label& to) {
  for (const char* key : kProductKeys) AddProductText(to, key, ProductText(from, key));
  if (!IsStepProduct(from)) return;
  std::vector<Property>& own = PropertiesOn(to);
  const auto title = [](const Property& property) {
    const auto definition = property->Definition().PropertyDefinition();
    return std::pair(Plain(definition->Name()), Plain(definition->Description()));
  };
  for (const Property& property : PropertiesOn(from)) {
    const auto same = [&](const Property& other) { return title(other) == title(property); };
    if (std::none_of(own.begin(), own.end(), same)) own.push_back(property);
  }
}

void WriteProductData(const TDF_Label& label, const StepShape_ShapeDefinitionRepresentation& shape,
                      StepData_StepModel& model) {
  const auto definition = shape.Definition().PropertyDefinition()->Definition().ProductDefinition();
  if (!definition) return;
  const Handle(StepBasic_ProductDefinitionFormation) version = definition->Formation();
  const auto text = [&](int key, const StepText& otherwise) {
    const StepText own = ProductText(label, kProductKeys.at(key));
    return own ? own : otherwise;
  };
  version->OfProduct()->SetId(text(0, version->OfProduct()->Id()));
  version->OfProduct()->SetDescription(text(1, StepString("")));
  version->SetId(text(2, version->Id()));
  version->SetDescription(text(3, StepString("")));
  definition->SetId(text(4, definition->Id()));
  definition->SetDescription(text(5, StepString("")));

  if (!IsStepProduct(label)) return;
  // OCCT has written a material that the host gave the part.
  const bool has_material = label.IsAttribute(XCAFDoc::MaterialRefGUID());
  for (const Property& property : PropertiesOn(label)) {
    const std::string kind = Plain(property->Definition().PropertyDefinition()->Name());
    if (!has_material || kind != "material property") WriteProperty(property, shape, model);
  }
}

}  // namespace occ_spatch
