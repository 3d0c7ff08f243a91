#include "occ_spatch/exchange/ap203.hpp"

#include <APIHeaderSection_MakeHeader.hxx>
#include <STEPConstruct_AP203Context.hxx>
#include <StepAP203_CcDesignApproval.hxx>
#include <StepAP203_CcDesignDateAndTimeAssignment.hxx>
#include <StepAP203_CcDesignPersonAndOrganizationAssignment.hxx>
#include <StepAP203_CcDesignSecurityClassification.hxx>
#include <StepBasic_ApplicationContext.hxx>
#include <StepBasic_ApplicationProtocolDefinition.hxx>
#include <StepBasic_ApprovalDateTime.hxx>
#include <StepBasic_ApprovalPersonOrganization.hxx>
#include <StepBasic_CoordinatedUniversalTimeOffset.hxx>
#include <StepBasic_DesignContext.hxx>
#include <StepBasic_MechanicalContext.hxx>
#include <StepBasic_Organization.hxx>
#include <StepBasic_Person.hxx>
#include <StepBasic_PersonAndOrganization.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormationWithSpecifiedSource.hxx>
#include <StepBasic_ProductRelatedProductCategory.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepRepr_PropertyDefinition.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <StepVisual_PresentationLayerAssignment.hxx>
#include <StepVisual_StyledItem.hxx>

#include "occ_spatch/base/text.hpp"
#include "occ_spatch/exchange/entities.hpp"

namespace occ_spatch {
namespace {

/// The first edition has no entities for the values of properties, such as a material's density.
bool NeedsSecondEdition(const StepData_StepModel& model) {
  const auto properties = EntitiesOf<StepRepr_PropertyDefinitionRepresentation>(model);
  return properties.size() > EntitiesOf<StepShape_ShapeDefinitionRepresentation>(model).size();
}

void NameAp203(const Handle(StepData_StepModel) & model) {
  const bool second = NeedsSecondEdition(*model);
  const std::string schema =
      second ? "AP203_CONFIGURATION_CONTROLLED_3D_DESIGN_OF_MECHANICAL_PARTS_AND_ASSEMBLIES_MIM_LF"
             : "CONFIG_CONTROL_DESIGN";
  APIHeaderSection_MakeHeader header(model);
  header.SetSchemaIdentifiersValue(1,
                                   StepString(schema + (second ? " { 1 0 10303 403 2 1 2 }" : "")));
  if (!second && (!EntitiesOf<StepVisual_StyledItem>(*model).empty() ||
                  !EntitiesOf<StepVisual_PresentationLayerAssignment>(*model).empty()))
    header.AddSchemaIdentifier(StepString("SHAPE_APPEARANCE_LAYER_MIM"));
  for (const auto& protocol : EntitiesOf<StepBasic_ApplicationProtocolDefinition>(*model)) {
    protocol->SetApplicationInterpretedModelSchemaName(StepString(Lower(schema)));
    protocol->SetApplicationProtocolYear(second ? 2011 : 1994);
    protocol->Application()->SetApplication(
        StepString("configuration controlled 3D designs of mechanical parts and assemblies"));
  }
  for (const auto& category : EntitiesOf<StepBasic_ProductRelatedProductCategory>(*model))
    category->SetName(StepString("detail"));
}

/// AP203 has subtypes of its own for a product's contexts and version.
void UseAp203Subtypes(StepBasic_ProductDefinition& definition, StepData_StepModel& model) {
  const auto application = definition.FrameOfReference()->FrameOfReference();
  const Handle(StepBasic_DesignContext) design = new StepBasic_DesignContext;
  design->Init(StepString(""), application, StepString("design"));
  model.ReplaceEntity(model.Number(definition.FrameOfReference()), design);
  definition.SetFrameOfReference(design);

  const Handle(StepBasic_ProductDefinitionFormation) plain = definition.Formation();
  const Handle(StepBasic_MechanicalContext) mechanical = new StepBasic_MechanicalContext;
  mechanical->Init(StepString(""), application, StepString("mechanical"));
  model.ReplaceEntity(model.Number(plain->OfProduct()->FrameOfReferenceValue(1)), mechanical);
  plain->OfProduct()->FrameOfReference()->SetValue(1, mechanical);

  const Handle(StepBasic_ProductDefinitionFormationWithSpecifiedSource) version =
      new StepBasic_ProductDefinitionFormationWithSpecifiedSource;
  version->Init(plain->Id(), plain->Description(), plain->OfProduct(), StepBasic_sNotKnown);
  model.ReplaceEntity(model.Number(plain), version);
  definition.SetFormation(version);
}

Handle(StepBasic_PersonAndOrganization) Nobody() {
  const Handle(StepBasic_Person) person = new StepBasic_Person;
  person->Init(StepString(""), true, StepString(""), false, {}, false, {}, false, {}, false, {});
  const Handle(StepBasic_Organization) organization = new StepBasic_Organization;
  organization->Init(false, {}, StepString(""), StepString(""));
  Handle(StepBasic_PersonAndOrganization) both = new StepBasic_PersonAndOrganization;
  both->Init(person, organization);
  return both;
}

}  // namespace

void ConvertToAp203(const Handle(StepData_StepModel) & model) {
  NameAp203(model);
  STEPConstruct_AP203Context context;
  context.SetDefaultPersonAndOrganization(Nobody());
  const auto add_clearances = [&] {
    model->AddWithRefs(context.GetSecurity());
    model->AddWithRefs(context.GetClassificationOfficer());
    model->AddWithRefs(context.GetClassificationDate());
    model->AddWithRefs(context.GetApproval());
    model->AddWithRefs(context.GetApprover());
    model->AddWithRefs(context.GetApprovalDateTime());
  };
  for (const auto& shape : EntitiesOf<StepShape_ShapeDefinitionRepresentation>(*model)) {
    const auto definition =
        shape->Definition().PropertyDefinition()->Definition().ProductDefinition();
    if (!definition) continue;
    UseAp203Subtypes(*definition, *model);
    context.Init(shape);
    model->AddWithRefs(context.GetCreator());
    model->AddWithRefs(context.GetDesignOwner());
    model->AddWithRefs(context.GetDesignSupplier());
    model->AddWithRefs(context.GetCreationDate());
    add_clearances();
  }
  for (const auto& usage : EntitiesOf<StepRepr_NextAssemblyUsageOccurrence>(*model)) {
    context.Init(usage);
    add_clearances();
  }
  // AP203 knows only zones that are ahead of universal time or behind it.
  for (const auto& zone : EntitiesOf<StepBasic_CoordinatedUniversalTimeOffset>(*model)) {
    if (zone->Sense() == StepBasic_aobExact) zone->SetSense(StepBasic_aobAhead);
  }
}

}  // namespace occ_spatch
